import { useState } from "react";
import {
  Combobox, ComboboxInput, ComboboxOption, ComboboxOptions, Dialog, DialogPanel, DialogTitle, Listbox, ListboxButton,
  ListboxOption, ListboxOptions, Switch, Tab, TabGroup, TabList, TabPanel, TabPanels,
} from "@headlessui/react";
import { Fragment } from "react";

const PORTS = ["Oban", "Mallaig", "Ullapool"];

export default function Headless() {
  const [open, setOpen] = useState(false);
  const [from, setFrom] = useState("Oban");
  const [to, setTo] = useState(null);
  const [query, setQuery] = useState("");
  const [car, setCar] = useState(false);
  return (
    <main>
      <button id="book" type="button" onClick={() => setOpen(true)}>Book</button>
      <Dialog open={open} onClose={setOpen}>
        <DialogPanel>
          <DialogTitle>Booking</DialogTitle>
          <input aria-label="Name" autoFocus />
        </DialogPanel>
      </Dialog>
      <Listbox value={from} onChange={setFrom}>
        <ListboxButton id="from">{from}</ListboxButton>
        <ListboxOptions anchor="bottom">
          {PORTS.map((port) => <ListboxOption key={port} value={port}>{port}</ListboxOption>)}
        </ListboxOptions>
      </Listbox>
      <Combobox value={to} onChange={setTo}>
        <ComboboxInput id="to" onChange={(event) => setQuery(event.target.value)} />
        <ComboboxOptions>
          {PORTS.filter((port) => port.includes(query)).map((port) => (
            <ComboboxOption key={port} value={port}>{port}</ComboboxOption>
          ))}
        </ComboboxOptions>
      </Combobox>
      <Switch checked={car} onChange={setCar} as={Fragment}>
        {({ checked }) => <button type="button">{checked ? "Car" : "On foot"}</button>}
      </Switch>
      <TabGroup>
        <TabList><Tab>Out</Tab><Tab>Back</Tab></TabList>
        <TabPanels><TabPanel>Morning</TabPanel><TabPanel>Evening</TabPanel></TabPanels>
      </TabGroup>
      <output>{`${from} ${to} ${car}`}</output>
    </main>
  );
}

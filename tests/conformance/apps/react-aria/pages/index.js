import { useState } from "react";
import { Button, Input, ListBox, ListBoxItem, NumberField, Popover, Select, SelectValue } from "react-aria-components";

export default function Home() {
  const [last, setLast] = useState("");
  const [ports, setPorts] = useState(["Oban", "Mallaig", "Uig"]);
  return (
    <main>
      <NumberField aria-label="Seats" defaultValue={1} onChange={setLast}><Input /></NumberField>
      <Button id="change" onPress={() => setPorts(["Uig", "Troon", "Oban"])}>Change</Button>
      <Select aria-label="Port" onSelectionChange={setLast}>
        <Button id="port"><SelectValue /></Button>
        <Popover>
          <ListBox>{ports.map((port) => <ListBoxItem key={port} id={port}>{port}</ListBoxItem>)}</ListBox>
        </Popover>
      </Select>
      <output>{last}</output>
    </main>
  );
}

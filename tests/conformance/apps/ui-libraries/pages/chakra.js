import { useState } from "react";
import { Button, ChakraProvider, Checkbox, defaultSystem, Dialog, Input, Menu, Portal } from "@chakra-ui/react";

export default function Chakra() {
  const [last, setLast] = useState("");
  return (
    <ChakraProvider value={defaultSystem}>
      <Dialog.Root>
        <Dialog.Trigger asChild><Button id="book" bg="rgb(0, 70, 90)">Book</Button></Dialog.Trigger>
        <Portal>
          <Dialog.Positioner>
            <Dialog.Content>
              <Dialog.Title>Booking</Dialog.Title>
              <Input aria-label="Name" onChange={(event) => setLast(event.target.value)} />
            </Dialog.Content>
          </Dialog.Positioner>
        </Portal>
      </Dialog.Root>
      <Menu.Root onSelect={({ value }) => setLast(value)}>
        <Menu.Trigger asChild><Button>Ports</Button></Menu.Trigger>
        <Portal>
          <Menu.Positioner>
            <Menu.Content>
              <Menu.Item value="oban">Oban</Menu.Item>
              <Menu.Item value="mallaig">Mallaig</Menu.Item>
            </Menu.Content>
          </Menu.Positioner>
        </Portal>
      </Menu.Root>
      <Checkbox.Root onCheckedChange={({ checked }) => setLast(`car ${checked}`)}>
        <Checkbox.HiddenInput />
        <Checkbox.Control />
        <Checkbox.Label>Car</Checkbox.Label>
      </Checkbox.Root>
      <output>{last}</output>
    </ChakraProvider>
  );
}

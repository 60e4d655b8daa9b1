import { useState } from "react";
import {
  Autocomplete, Button, Checkbox, ClickAwayListener, createTheme, Dialog, DialogTitle, MenuItem, Portal, Tab, Tabs,
  TextField, ThemeProvider, Tooltip,
} from "@mui/material";

const theme = createTheme({ palette: { primary: { main: "rgb(0, 70, 90)" } } });

export default function Mui() {
  const [state, setState] = useState({ name: "", deck: "upper", port: null, tab: 0, car: false, away: 0 });
  const [open, setOpen] = useState(false);
  const set = (change) => setState((old) => ({ ...old, ...change }));
  return (
    <ThemeProvider theme={theme}>
      <Tooltip title="Opens the booking">
        <Button id="book" variant="contained" onClick={() => setOpen(true)}>Book</Button>
      </Tooltip>
      <Dialog open={open} onClose={() => setOpen(false)}>
        <DialogTitle>Booking</DialogTitle>
        <TextField label="Name" autoFocus value={state.name} onChange={(event) => set({ name: event.target.value })} />
        <TextField select label="Deck" value={state.deck} onChange={(event) => set({ deck: event.target.value })}>
          <MenuItem value="upper">Upper</MenuItem>
          <MenuItem value="lower">Lower</MenuItem>
        </TextField>
      </Dialog>
      <Autocomplete
        options={["Oban", "Mallaig", "Ullapool"]}
        value={state.port}
        onChange={(_, port) => set({ port })}
        renderInput={(props) => <TextField {...props} label="Port" />}
      />
      <Tabs value={state.tab} onChange={(_, tab) => set({ tab })}>
        <Tab label="Out" />
        <Tab label="Back" />
      </Tabs>
      <Checkbox id="car" checked={state.car} onChange={(event) => set({ car: event.target.checked })} />
      <ClickAwayListener onClickAway={() => setState((old) => ({ ...old, away: old.away + 1 }))}>
        <div>
          <Portal><p id="inside">Inside, by the tree</p></Portal>
        </div>
      </ClickAwayListener>
      {Object.entries(state).map(([name, value]) => <output key={name} name={name}>{String(value)}</output>)}
    </ThemeProvider>
  );
}

import { Autocomplete, Button, Dialog, DialogTitle, Slider, TextField } from "@mui/material";
import { useState } from "react";

export default function Booking({ ports }) {
  const [isSent, setSent] = useState(false);
  return (
    <form className="my-8 grid gap-4">
      <Autocomplete options={ports} renderInput={(field) => <TextField {...field} label="Port" />} />
      <Slider aria-label="Passengers" defaultValue={2} min={1} max={9} />
      <Button variant="contained" onClick={() => setSent(true)}>Book</Button>
      <Dialog open={isSent} onClose={() => setSent(false)}><DialogTitle>Booked</DialogTitle></Dialog>
    </form>
  );
}

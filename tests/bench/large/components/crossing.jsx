import { AccessTime } from "@mui/icons-material";
import { Button, Card, CardActions, CardContent, Chip, Rating, Typography } from "@mui/material";
import { useDispatch } from "react-redux";
import { save } from "../lib/store";

export default function Crossing({ id, from, to, minutes, stars }) {
  const dispatch = useDispatch();
  return (
    <Card data-crossing={id}>
      <CardContent>
        <Typography variant="h6">{from} to {to}</Typography>
        <Chip icon={<AccessTime />} label={`${minutes} min`} />
        <Rating value={stars} readOnly />
      </CardContent>
      <CardActions><Button onClick={() => dispatch(save(id))}>Save</Button></CardActions>
    </Card>
  );
}

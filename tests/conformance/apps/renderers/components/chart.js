import { useContext, useState } from "react";
import { Layer, Rect, Stage } from "react-konva";
import { Tide } from "./tide";

function Buoy({ onPick }) {
  const [isPicked, setPicked] = useState(false);
  const tide = useContext(Tide);
  const pick = () => (setPicked(true), onPick(tide));
  return <Rect width={200} height={200} fill={isPicked ? "lime" : tide === "low" ? "red" : "blue"} onClick={pick} />;
}

export default function Chart() {
  const [picked, setPicked] = useState("");
  return (
    <main>
      <Stage width={200} height={200}><Layer><Buoy onPick={setPicked} /></Layer></Stage>
      <output>{picked}</output>
    </main>
  );
}

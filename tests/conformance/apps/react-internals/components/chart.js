import { createContext, useContext, useState } from "react";
import { Layer, Rect, Stage } from "react-konva";

const Tide = createContext("none");

function Buoy({ onPick }) {
  const tide = useContext(Tide);
  const [clicks, setClicks] = useState(1);
  return <Rect width={200} height={200} fill="red" onClick={() => (setClicks(clicks + 1), onPick(`${tide} ${clicks}`))} />;
}

export default function Chart() {
  const [picked, setPicked] = useState("");
  return (
    <Tide.Provider value="high">
      <Stage width={200} height={200}><Layer><Buoy onPick={setPicked} /></Layer></Stage>
      <output>{picked}</output>
    </Tide.Provider>
  );
}

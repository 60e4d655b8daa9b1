import { Component, useContext, useState } from "react";
import { Layer, Rect, Stage } from "react-konva";
import { Tide } from "./tide";

function Buoy({ onPick }) {
  const [isPicked, setPicked] = useState(false);
  const tide = useContext(Tide);
  const pick = () => (setPicked(true), onPick(tide));
  return <Rect width={200} height={200} fill={isPicked ? "lime" : tide === "low" ? "red" : "blue"} onClick={pick} />;
}

class Flag extends Component {
  static contextType = Tide;
  componentDidMount() {
    document.body.dataset.flag = this.context;
  }
  componentDidUpdate() {
    this.componentDidMount();
  }
  render() {
    return <Rect name={this.context} />;
  }
}
const flag = <Flag />;

export default function Chart() {
  const [picked, setPicked] = useState("");
  return (
    <main>
      <Stage width={200} height={200}><Layer><Buoy onPick={setPicked} />{flag}</Layer></Stage>
      <output>{picked}</output>
    </main>
  );
}

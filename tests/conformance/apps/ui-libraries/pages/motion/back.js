import { Fade, transitions } from "../../components/Fade";

export default function Back() {
  return <Fade><h1>Back</h1></Fade>;
}

Back.layout = transitions;

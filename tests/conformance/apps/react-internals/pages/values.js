import { Component, forwardRef, memo, useState } from "react";
import isEqual from "lodash/isEqual";

const Anchor = forwardRef((props, ref) => <i ref={ref}>anchor</i>);
const Buoy = memo(() => <i>buoy</i>);

class Early extends Component {
  state = { text: "late" };
  UNSAFE_componentWillMount() {
    this.setState({ text: "early" });
  }
  render() {
    return <h1>{this.state.text}</h1>;
  }
}

export default function Page() {
  const [Icon, setIcon] = useState(Anchor);
  const [compared, setCompared] = useState("");
  function change() {
    setIcon(Buoy);
    setCompared(`${isEqual(<b id="a">x</b>, <b id="a">x</b>)} ${isEqual(<b id="a" />, <b id="b" />)}`);
  }
  return <main><Early /><button onClick={change}><Icon /></button><output>{compared}</output></main>;
}

import { Component, lazy, startTransition, useState } from "react";

const Dialog = lazy(() => import("../components/dialog"));

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = () => ({ failed: true });
  render() {
    return this.state.failed ? <p>Failed</p> : this.props.children;
  }
}

export default function Unbounded() {
  const [open, setOpen] = useState(false);
  return (
    <main>
      <button onClick={() => startTransition(() => setOpen(true))}>Open</button>
      <Boundary>{open && <Dialog />}</Boundary>
    </main>
  );
}

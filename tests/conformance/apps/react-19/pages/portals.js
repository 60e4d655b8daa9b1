import { useState } from "react";
import { createPortal } from "react-dom";

export default function Portals() {
  const [open, setOpen] = useState(false);
  const [log, setLog] = useState([]);
  const note = (event) => {
    const entry = event.currentTarget.id;
    setLog((log) => [...log, entry]);
  };
  const inner = (
    <p>
      <button id="go" type="button" onClick={note}>Go</button>
      <button id="stop" type="button" onClick={(event) => event.stopPropagation()}>Stop</button>
      <input id="field" />
    </p>
  );
  return (
    <main>
      <button id="open" type="button" onClick={() => setOpen(true)}>Open</button>
      <div id="outer" onClickCapture={note} onClick={note} onChange={(event) => setLog([event.target.value])}>
        {open && createPortal(<div id="middle" onClick={note}>{createPortal(inner, document.body)}</div>, document.body)}
      </div>
      <output>{log.join()}</output>
    </main>
  );
}

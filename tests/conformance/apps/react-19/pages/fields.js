import { useState } from "react";

export default function Fields() {
  const [text, setText] = useState("ac");
  const [inputs, setInputs] = useState(0);
  const [checked, setChecked] = useState(false);
  const [clicks, setClicks] = useState(0);
  const [amount, setAmount] = useState(0);
  return (
    <main>
      <input id="text" value={text} onInput={() => setInputs(inputs + 1)} onChange={(event) => setText(event.target.value)} />
      <p onClick={() => setClicks(clicks + 1)}>
        <input id="box" type="checkbox" checked={checked} onChange={(event) => setChecked(event.target.checked)} />
        <button id="twice" type="button" onClick={() => setClicks(clicks + 1)}>Once</button>
      </p>
      <input id="fixed" type="checkbox" checked={false} onChange={() => {}} />
      <input id="amount" type="number" step="any" value={amount} onChange={(event) => {
        setAmount(Number(event.target.value));
        setInputs(inputs + 1);
      }} />
      <output>{`${text} ${checked} ${clicks} ${amount}`}</output>
    </main>
  );
}

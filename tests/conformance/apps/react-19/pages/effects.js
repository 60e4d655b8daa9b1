import { Activity, Profiler, useInsertionEffect, useLayoutEffect, useRef, useState } from "react";

function Child({ order }) {
  useLayoutEffect(() => void order.push("child layout"), []);
  return null;
}

function Counter() {
  const [count, setCount] = useState(0);
  return <button id="count" type="button" onClick={() => setCount(count + 1)}>{count}</button>;
}

export default function Effects() {
  const order = useRef([]).current;
  const [text, setText] = useState("");
  const [hidden, setHidden] = useState(false);
  useInsertionEffect(() => void order.push("insertion"), []);
  useLayoutEffect(() => setText(order.join()), []);
  return (
    <Profiler id="page" onRender={() => {}}>
      <Child order={order} />
      <output>{text}</output>
      <button id="toggle" type="button" onClick={() => setHidden(!hidden)}>Toggle</button>
      <Activity mode={hidden ? "hidden" : "visible"}><Counter /></Activity>
    </Profiler>
  );
}

import { useState } from "react";

const start = await Promise.resolve(41);

export default function Awaiting() {
  const [count, setCount] = useState(start);
  return <button type="button" onClick={() => setCount(count + 1)}>{count}</button>;
}

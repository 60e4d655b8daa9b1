import { useEffect, useState } from "react";
import unfetch from "unfetch";

export default function Polyfilled() {
  const [isOwn, setOwn] = useState();
  useEffect(() => void unfetch("/api/agent").then((response) => setOwn(response instanceof Response)), []);
  return <h1>{String(isOwn)}</h1>;
}

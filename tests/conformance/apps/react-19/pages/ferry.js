import { use } from "react";

let crossing;

export default function Ferry() {
  if (typeof window != "undefined") use(crossing ??= new Promise((resolve) => window.arrive = resolve));
  return <h1 id="ferry">Ferry</h1>;
}
Ferry.isInSuspense = true;

import tides from "../tides" assert { type: "json" };

export const config = { runtime: "experimental-edge" };

let visits = 0;

export default function Edge() {
  return <h1 title={tides.high} suppressHydrationWarning>{++visits}</h1>;
}

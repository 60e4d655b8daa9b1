import { useState } from "react";
import { Tide } from "../components/tide";

export default function App({ Component, pageProps }) {
  const [tide, setTide] = useState("low");
  return (
    <Tide.Provider value={tide}>
      <button id="turn" onClick={() => setTide("high")}>Turn</button>
      <Component {...pageProps} />
    </Tide.Provider>
  );
}

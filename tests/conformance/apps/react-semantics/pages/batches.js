import { useEffect, useLayoutEffect, useState } from "react";

const seen = [];

export default function Batches() {
  const [loading, setLoading] = useState(true);
  const [boat, setBoat] = useState(null);
  const [measured, setMeasured] = useState(false);

  async function load() {
    try {
      return await (await fetch("/batches")).text().then(() => "Puffin");
    } finally {
      setLoading(false);
    }
  }
  useEffect(() => void load().then(setBoat), []);

  useLayoutEffect(() => {
    setMeasured(true);
    // Microtasks run before the browser can paint.
    Promise.resolve().then().then().then(() => seen.push(document.querySelector("p").textContent));
  }, []);

  if (!loading && !boat) seen.push("torn");
  return (
    <>
      <p>{measured ? "measured" : "unmeasured"}</p>
      <output>{boat && `${boat} ${seen}`}</output>
    </>
  );
}

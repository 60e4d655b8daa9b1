import Link from "next/link";
import Router from "next/router";
import { useEffect, useState } from "react";

export default function Quay() {
  const [clicks, setClicks] = useState(0);
  useEffect(() => Router.events.on("routeChangeComplete", () => window.seenAtEnd = document.querySelector("h1").id), []);
  return (
    <>
      <h1 id="quay">Quay</h1>
      <button onClick={() => setClicks(clicks + 1)}>{clicks} clicks</button>
      <Link href="/ferry">Ferry</Link>
    </>
  );
}
Quay.isInSuspense = true;

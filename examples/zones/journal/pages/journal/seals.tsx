import { useState } from "react";
import Link from "skerry/link";

export default function Seals() {
  const [seals, setSeals] = useState(11);
  return (
    <main>
      <h1>Counting seals</h1>
      <p>{seals} on the outer rock at low water.</p>
      <button type="button" onClick={() => setSeals(seals + 1)}>There is another</button>
      <p>
        <Link href="/journal">All entries</Link>
      </p>
    </main>
  );
}

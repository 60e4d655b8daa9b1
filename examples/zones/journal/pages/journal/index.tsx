import Link from "skerry/link";

export default function Journal() {
  return (
    <main>
      <h1>The keeper's journal</h1>
      <p>
        <Link href="/journal/seals">Counting seals</Link>
      </p>
      <a href="/">Back to the harbour</a>
    </main>
  );
}

export default function Home() {
  return (
    <main>
      <h1>Harbour office</h1>
      <p>Moorings, fuel and the forecast.</p>
      {/* Another zone is another app, so a plain anchor leads to it. */}
      <a href="/journal">Read the keeper's journal</a>
    </main>
  );
}

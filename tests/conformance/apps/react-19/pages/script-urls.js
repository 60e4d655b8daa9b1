import Link from "next/link";
import { useState } from "react";

export const getServerSideProps = ({ query }) => ({ props: { url: query.url } });

export default function ScriptUrls({ url }) {
  const [late, setLate] = useState(false);
  return (
    <main>
      <button onClick={() => setLate(true)}>More</button>
      {[false, ...late ? [true] : []].map((key) => (
        <div key={key}>
          <a href={url}>Anchor</a>
          <a {...{ href: { toString: () => url } }}>Object</a>
          <Link href={url}>Link</Link>
          <iframe src={url} />
          <form action={url}>
            <input type="submit" />
            <input type="submit" formAction={url} />
          </form>
        </div>
      ))}
    </main>
  );
}

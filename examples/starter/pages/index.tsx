import Head from "skerry/head";
import Link from "skerry/link";
import Counter from "@/islands/counter.tsx";
import styles from "@/styles/page.module.css";

export default function Home() {
  return (
    <>
      <Head>
        <title>A new Skerry app</title>
      </Head>
      <h1 className={styles.title}>Solid ground to start from</h1>
      <p className={styles.lead}>
        Edit <code>pages/index.tsx</code> and save. The page changes, and the counter keeps its count.
      </p>
      <Counter start={0} />
      <ul className={styles.cards}>
        <li>
          <h2>Islands</h2>
          <p>
            This page is plain HTML. Only <code>islands/counter.tsx</code> sends its code to the browser.
          </p>
        </li>
        <li>
          <h2>Data</h2>
          <p>
            A page can load its props on each request, as <Link href="/server">the server page</Link> does.
          </p>
        </li>
        <li>
          <h2>API routes</h2>
          <p>
            Files in <code>pages/api</code> answer with JSON. Try <a href="/api/hello">/api/hello</a>.
          </p>
        </li>
      </ul>
    </>
  );
}

import type { CSSProperties } from "react";
import type { AppProps } from "skerry/app";
import Head from "skerry/head";
import Link from "skerry/link";
import { useMarket } from "../lib/market.ts";
import "../styles/site.css";

export default function App({ Component, pageProps }: AppProps) {
  const { market, accent } = useMarket();
  return (
    <div style={{ "--accent": accent } as CSSProperties}>
      <Head>
        <title>Landfall</title>
        <link rel="icon" href="/favicon.svg" />
      </Head>
      <header className="top">
        <Link href="/" className="brand">
          <img src="/favicon.svg" alt="" width={30} height={30} />
          Landfall <small>{market}</small>
        </Link>
        <Link href="/">All stays</Link>
      </header>
      <main>
        <Component {...pageProps} />
      </main>
      <footer>
        A Skerry example with made-up hotels. Open it at de.localhost or ch.localhost to see each market.
      </footer>
    </div>
  );
}

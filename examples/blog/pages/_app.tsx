import type { AppProps } from "skerry/app";
import Head from "skerry/head";
import Link from "skerry/link";
import "../styles/site.css";

export default function App({ Component, pageProps }: AppProps) {
  return (
    <>
      <Head>
        <title>Low Water</title>
        <link rel="icon" href="/favicon.svg" />
      </Head>
      <header className="masthead">
        <Link href="/" className="brand">
          <img src="/favicon.svg" alt="" width={28} height={28} />
          Low Water
        </Link>
        <nav>
          <Link href="/">Posts</Link>
          <Link href="/about">About</Link>
        </nav>
      </header>
      <main>
        <Component {...pageProps} />
      </main>
      <footer>
        Made with Skerry. Edit a file in posts/ or pages/ to see it change.
      </footer>
    </>
  );
}

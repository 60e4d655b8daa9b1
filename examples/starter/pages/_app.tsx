import type { AppProps } from "skerry/app";
import Head from "skerry/head";
import Layout from "@/components/layout.tsx";
import "@/styles/global.css";

export default function App({ Component, pageProps }: AppProps) {
  return (
    <Layout>
      <Head>
        <link rel="icon" href="/icon.svg" />
      </Head>
      <Component {...pageProps} />
    </Layout>
  );
}

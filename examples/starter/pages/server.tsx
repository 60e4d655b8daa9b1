import type { GetServerSidePropsContext, InferGetServerSidePropsType } from "skerry";
import Head from "skerry/head";
import styles from "@/styles/page.module.css";

export function getServerSideProps({ query }: GetServerSidePropsContext) {
  return { props: { name: String(query.name ?? "sailor"), time: new Date().toUTCString() } };
}

export default function Server({ name, time }: InferGetServerSidePropsType<typeof getServerSideProps>) {
  return (
    <>
      <Head>
        <title>From the server</title>
      </Head>
      <h1 className={styles.title}>Hello, {name}</h1>
      <p className={styles.lead}>
        The server rendered this page on {time}. Add <code>?name=Ada</code> to the address to change its props.
      </p>
    </>
  );
}

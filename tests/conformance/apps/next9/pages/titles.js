import { memo, useState } from "react";
import Head from "next/head";

const Brand = memo(() => <Head><title>Chandlery</title></Head>);

export default function Titles() {
  const [count, setCount] = useState(0);
  return (
    <>
      <Head>
        <title>Titles</title>
        <meta name="count" content={count} />
      </Head>
      <Brand />
      <button onClick={() => setCount(count + 1)}>More</button>
    </>
  );
}

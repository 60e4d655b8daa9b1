import { useState } from "react";
import Head from "next/head";

export default function Scripts() {
  const [count, setCount] = useState(0);
  return (
    <>
      <Head>
        <title>{`Count ${count}`}</title>
        <script defer data-on="yes" src="data:text/javascript,window.runs=(window.runs||0)+1" />
      </Head>
      <button type="button" onClick={() => setCount(count + 1)}>Count</button>
    </>
  );
}

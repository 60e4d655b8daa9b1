import Link from "next/link";
import { useRouter } from "next/router";

export async function getServerSideProps({ query, resolvedUrl }) {
  await new Promise((resolve) => setTimeout(resolve, Number(query.wait ?? 0)));
  return { props: { resolvedUrl, stamp: Math.random() } };
}

export default function Show({ resolvedUrl, stamp }) {
  return (
    <>
      <h1>Show</h1>
      <pre>{JSON.stringify(useRouter().query)}</pre>
      <code>{resolvedUrl}</code>
      <output>{stamp}</output>
      <a id="anchor" href="#end">End</a>
      <Link id="again" href="/show">Again</Link>
      <Link id="shallow" href="/tagged?page=2" shallow>Next</Link>
    </>
  );
}

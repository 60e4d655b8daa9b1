import { sessionOf } from "../lib/session";

export async function getServerSideProps({ req, res }) {
  return { props: { visits: (await sessionOf(req, res)).visits ?? 0 } };
}

export default function Visits({ visits }) {
  return <h1>{visits}</h1>;
}

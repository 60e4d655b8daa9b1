export function getServerSideProps() {
  throw new Error("aground");
}

export default function Aground() {
  return null;
}

import Link from "next/link";

export const getServerSideProps = ({ params }) => ({ props: params });

export default function Berths({ port }) {
  return (
    <>
      <h1>{port}</h1>
      <Link href="?port=wick&size=large">Wick</Link>
    </>
  );
}

import Link from "next/link?plain";

export const getServerSideProps = () => ({ props: {} });

export default function Home() {
  return (
    <>
      <h1>Home</h1>
      <Link id="wiki" href="/wiki/[[...path]]" as="/wiki/tides">Tides</Link>
      <Link id="slow" href="/show?wait=600">Slow</Link>
      <Link id="watched" href="/watched" prefetch={false}>Watched</Link>
      <svg width="50" height="50">
        <Link id="drawn" href="/show">
          <rect width="50" height="50" />
        </Link>
      </svg>
    </>
  );
}

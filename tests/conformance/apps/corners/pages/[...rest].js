import Link from "next/link";

export const getStaticPaths = () => ({ paths: ["/any/thing"], fallback: false });
export const getStaticProps = () => ({ props: {} });

export default function Rest() {
  return <Link href="/api/ping">Ping</Link>;
}

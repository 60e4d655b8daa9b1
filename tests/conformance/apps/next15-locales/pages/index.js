import Link from "next/link";
import { useRouter } from "next/router";

export const getStaticProps = () => ({ props: {} });

export default function Home() {
  const { locale, locales } = useRouter();
  return (
    <>
      <h1>{`Home in ${locale}`}</h1>
      <pre>{locales.join()}</pre>
      <Link href="/about">About</Link>
    </>
  );
}

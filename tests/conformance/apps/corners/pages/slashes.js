import Link from "next/link";
import { useRouter } from "next/router";

export default function Slashes() {
  const router = useRouter();
  return (
    <>
      {["//initial", "/\\initial", "/post//7?from=a//b", "https://example.com/a"].map((href) => (
        <Link key={href} href={href} prefetch={false}>{href}</Link>
      ))}
      <button onClick={() => router.query.next.startsWith("/") && router.push(router.query.next)}>On</button>
    </>
  );
}

import type { ReactNode } from "react";
import Link from "skerry/link";

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <>
      <header>
        <Link href="/" className="brand">
          <img src="/icon.svg" alt="" width={28} height={28} /> Skerry
        </Link>
        <nav>
          <Link href="/">Home</Link>
          <Link href="/server">Server</Link>
        </nav>
      </header>
      <main>{children}</main>
    </>
  );
}

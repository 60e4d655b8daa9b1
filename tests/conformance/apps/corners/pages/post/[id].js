import { useEffect } from "react";
import Link from "next/link";
import { useParams, usePathname, useSearchParams } from "next/navigation";
import { useRouter } from "next/router";

export const getServerSideProps = ({ params }) => params.id === "gone" ? { notFound: true } : { props: { stamp: Math.random() } };

export default function Post({ stamp }) {
  const router = useRouter();
  useEffect(() => void (window.router = router), [router]);
  return (
    <main>
      <p id="stamp">{stamp}</p>
      <p id="hooks">{[usePathname(), useParams().id, useSearchParams().get("tab")].join()}</p>
      <Link id="top" href="#">Top</Link>
    </main>
  );
}

import { lazy, Suspense } from "react";
import BrowserOnly from "../components/browser-only";

const Lazy = lazy(() => import("../components/browser-only"));

export const getServerSideProps = () => ({ props: {} });

export default function Page() {
  return (
    <main>
      <Suspense fallback={<p className="wait">Wait</p>}><BrowserOnly /></Suspense>
      <Suspense fallback={<p className="wait">Wait</p>}><Lazy /></Suspense>
      <p>End</p>
    </main>
  );
}

import { Suspense } from "react";

export default function App({ Component, pageProps }) {
  const page = <Component {...pageProps} />;
  return Component.isInSuspense ? <Suspense fallback={<p id="fallback">Loading</p>}>{page}</Suspense> : page;
}

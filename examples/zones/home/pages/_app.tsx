import type { AppProps } from "skerry/app";
import "../styles.css";

export default function App({ Component, pageProps }: AppProps) {
  return <Component {...pageProps} />;
}

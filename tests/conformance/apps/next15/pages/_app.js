import "../second";
import Router from "next/router";
import { useEffect } from "react";

export default function App({ Component, pageProps }) {
  useEffect(() => void (window.Router = Router), []);
  return <Component {...pageProps} />;
}

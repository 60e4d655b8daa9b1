/**
 * The `_app` of an app that has none.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import type { AppProps } from "../app.ts";

/** Renders the page with its props. */
export default function App({ Component, pageProps }: AppProps): ComponentChildren {
  return h(Component, pageProps);
}

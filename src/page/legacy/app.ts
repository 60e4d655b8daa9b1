/**
 * `next/app` before Next.js 13, with `Container` and the `url` prop.
 * @module
 */
import type { ComponentChildren } from "preact";
import ModernApp from "../app.ts";
import { pageWithUrl } from "./url-prop.ts";

export type { AppContext, AppInitialProps, AppProps, AppType } from "../app.ts";
export { createUrl } from "./url-prop.ts";

/** Renders its children and nothing else. */
export function Container({ children }: { children?: ComponentChildren }): ComponentChildren {
  return children;
}

/** Renders the page with its props. */
export default class App extends ModernApp {
  override render(): ComponentChildren {
    return pageWithUrl(this.props);
  }
}

// Subclasses of this age end their own handler with a call to it.
if (__SKERRY__.traits.hasUrlProp) {
  App.prototype.componentDidCatch = (error) => {
    throw error;
  };
}

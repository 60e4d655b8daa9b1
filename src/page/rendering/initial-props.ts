/**
 * Runs `getInitialProps`, which both the server and the browser do.
 * @module
 */
import type { AppContext } from "../types.ts";
import { adviseOnInitialProps } from "./advice.ts";

type Props = Record<string, unknown>;

/** Anything that may have the static method. */
export interface Loadable<Context> {
  getInitialProps?(context: Context): unknown;
}

/** What `_app` loads unless it says otherwise: the page's props. */
export async function pageInitialProps({ Component, ctx }: AppContext): Promise<{ pageProps: Props }> {
  const props = await (Component as Loadable<typeof ctx>).getInitialProps?.(ctx) as Props;
  if (__SKERRY__.dev) adviseOnInitialProps(ctx.pathname, props);
  return { pageProps: props ?? {} };
}

/** The props of `_app`, with the page's among them. */
export async function loadInitialProps(App: Loadable<AppContext>, context: AppContext): Promise<Props> {
  return await (App.getInitialProps ? App.getInitialProps(context) : pageInitialProps(context)) as Props ?? {};
}

/**
 * `next/app`: the class that a custom `_app` may extend.
 * @module
 */
import { Component, type ComponentChildren, h } from "preact";
import type { Untyped } from "../shared/config/user-config.ts";
import { pageInitialProps } from "./rendering/initial-props.ts";
import type { NextRouter } from "./router/types.ts";
import type { AppContext, NextComponentType, NextPageContext } from "./types.ts";

export type { AppContext };
export type { NextWebVitalsMetric } from "./web-vitals.ts";

/** The props that `App.getInitialProps` gives. */
export interface AppInitialProps<PageProps = Untyped> {
  pageProps: PageProps;
}

/** The props of `_app`. */
export interface AppProps<PageProps = Untyped> extends AppInitialProps<PageProps> {
  Component: NextComponentType<NextPageContext, Untyped, Untyped>;
  router: NextRouter;
}

/** An `_app` written as a function. */
export type AppType<P = object> = NextComponentType<AppContext, P, AppProps<P>>;

/** Renders the page with its props. */
export default class App<P = object, PageProps = Untyped, State = object>
  extends Component<P & AppProps<PageProps>, State> {
  /** While `getInitialProps` is still this one, pages with no data function are prerendered. */
  static origGetInitialProps = pageInitialProps;
  static getInitialProps: (context: AppContext) => Promise<AppInitialProps> = pageInitialProps;

  override render(): ComponentChildren {
    return h(this.props.Component, this.props.pageProps as Record<string, unknown>);
  }
}

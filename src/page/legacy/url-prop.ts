/**
 * The `url` prop, which the built-in `_app` gave to pages before Next.js 11.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import type { AppProps } from "../app.ts";
import type { NextRouter, Url } from "../router/types.ts";

/** The prop for the router's place. `path`, `pushTo` and `replaceTo` are the names of Next.js 1. */
export function createUrl(router: NextRouter): Record<string, unknown> {
  const { pathname, query, asPath, back } = router;
  const go = (how: "push" | "replace", shallow?: boolean) => (url: Url, as?: Url) => router[how](url, as, { shallow });
  // In Next.js 1, `push` and `replace` changed the URL and kept the page as it was.
  const stays = __SKERRY__.traits.alwaysHasUrlProp;
  return {
    ...{ pathname, path: pathname, query, asPath, back },
    ...{ push: go("push", stays), replace: go("replace", stays), pushTo: go("push"), replaceTo: go("replace") },
  };
}

/** The page with its props. One with `getStaticProps` or `getServerSideProps` never had `url`. */
export function pageWithUrl(props: AppProps & { __N_SSG?: boolean; __N_SSP?: boolean }): ComponentChildren {
  const { Component, pageProps, router, __N_SSG, __N_SSP } = props;
  const hasUrl = __SKERRY__.traits.hasUrlProp && !__N_SSG && !__N_SSP;
  return h(Component, hasUrl ? { ...pageProps, url: createUrl(router) } : pageProps);
}

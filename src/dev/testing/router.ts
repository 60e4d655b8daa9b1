/**
 * A router for a component under test. It goes nowhere, and notes where it was sent.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { RouterContext } from "../../page/rendering/context.ts";
import { makeRouter } from "../../page/router/make-router.ts";
import type { NextRouter, TransitionOptions, Url } from "../../page/router/types.ts";

/** One call of `push` or `replace`. */
export interface Navigation {
  method: "push" | "replace";
  url: Url;
  as?: Url;
  options?: TransitionOptions;
}

/** A router that remembers. */
export interface TestRouter extends NextRouter {
  navigations: Navigation[];
}

/** Makes a router at `/`, with these fields changed. */
export function createTestRouter(fields: Partial<NextRouter> = {}): TestRouter {
  const { pathname = "/", query = {}, asPath = pathname } = fields;
  const navigations: Navigation[] = [];
  const record = (method: Navigation["method"]): NextRouter["push"] => (url, as, options) => {
    navigations.push({ method, url, ...as && { as }, ...options && { options } });
    return Promise.resolve(true);
  };
  return {
    ...makeRouter({ pathname, query, asPath, isReady: true, isFallback: false, isPreview: false }),
    push: record("push"),
    replace: record("replace"),
    back(): void {},
    forward(): void {},
    reload(): void {},
    navigations,
    ...fields,
  };
}

/** Gives its children a router, for `useRouter`, `withRouter` and `Link`. */
export function RouterProvider(
  { router = createTestRouter(), children }: { router?: NextRouter; children?: ComponentChildren },
): ComponentChildren {
  return h(RouterContext, { value: router }, children);
}

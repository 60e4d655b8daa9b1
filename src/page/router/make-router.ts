/**
 * Builds the router object that components get.
 * @module
 */
import { resolveLink } from "./href.ts";
import { events, live } from "./live.ts";
import type { NextRouter, Place, TransitionOptions, Url } from "./types.ts";

function go(how: "replace" | undefined, url: Url, as?: Url, options: TransitionOptions = {}): Promise<boolean> {
  if (!__SKERRY__.browser) {
    throw new Error(
      "The router cannot navigate on the server.\nDo it in an effect, or return a redirect from getServerSideProps.",
    );
  }
  return live.navigate(...resolveLink(live.place, url, as, options.locale), options, how);
}

/** The methods keep their identity from page to page, so effects may depend on them. */
export const routerMethods: Omit<NextRouter, keyof Place | "route" | "isLocaleDomain"> = {
  basePath: __SKERRY__.basePath,
  locales: __SKERRY__.i18n ? __SKERRY__.i18n.locales : undefined,
  domainLocales: __SKERRY__.i18n ? __SKERRY__.i18n.domains : undefined,
  events,
  push: (url, as, options) => go(undefined, url, as, options),
  replace: (url, as, options) => go("replace", url, as, options),
  prefetch: (url, as, options) =>
    __SKERRY__.browser ? live.prefetch(resolveLink(live.place, url, as, options?.locale)[0]) : Promise.resolve(),
  back: () => history.back(),
  forward: () => history.forward(),
  reload: () => location.reload(),
  beforePopState(guard): void {
    if (__SKERRY__.browser) live.beforePop = guard;
  },
};

/** A router for one place. */
export function makeRouter(place: Place): NextRouter {
  const own = { route: place.pathname, isLocaleDomain: __SKERRY__.i18n ? !!place.isLocaleDomain : false };
  // On the server this runs for every request, and V8 is slow at a literal with several spreads.
  return Object.assign({}, routerMethods, place, own);
}

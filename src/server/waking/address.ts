/**
 * Notices a render that reads a part of the URL which a browser may know better than the server.
 * @module
 */
import type { NextRouter } from "../../page/router/types.ts";
import { note } from "../../react/watching.ts";
import { ADDRESS, UNSEEN } from "../../shared/document/needs.ts";

const WATCH: ProxyHandler<NextRouter> = {
  get(router, key): unknown {
    // No server sees the fragment, and one that prerenders sees no query either.
    if (key === "asPath" || (key === "query" && !router.isReady)) note(ADDRESS);
    else if (key === "isReady" && !router.isReady) note(UNSEEN);
    return router[key as keyof NextRouter];
  },
};

/** The same router, watched. */
export function watchedRouter(router: NextRouter): NextRouter {
  return new Proxy(router, WATCH);
}

/**
 * Notices a render that reads a part of the URL which a browser may know better than the server.
 * @module
 */
import type { NextRouter } from "../../page/router/types.ts";
import { note } from "../../react/watching.ts";
import { ADDRESS, UNSEEN } from "../../shared/document/needs.ts";

function watching(hasVisitor: boolean): ProxyHandler<NextRouter> {
  return {
    get(router, key): unknown {
      // No server sees the fragment, and one that prerenders sees no query either.
      if (key === "asPath" || (key === "query" && !(router.isReady && hasVisitor))) note(ADDRESS);
      else if (key === "isReady" && !router.isReady) note(UNSEEN);
      return router[key as keyof NextRouter];
    },
  };
}

const [VISITED, PRERENDERED] = [true, false].map(watching);

/** The same router, watched. An export renders `getInitialProps` with a router that is ready, and yet no visitor. */
export function watchedRouter(router: NextRouter, hasVisitor: boolean): NextRouter {
  return new Proxy(router, hasVisitor ? VISITED : PRERENDERED);
}

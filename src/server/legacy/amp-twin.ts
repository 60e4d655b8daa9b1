/**
 * The AMP version of a hybrid page with no data function is also at `/page.amp`, where its plain version points.
 * @module
 */
import { rewriteTo } from "../request/url.ts";
import type { Visit } from "../site.ts";

/** The step for an app that has hybrid pages. It comes before middleware, which then guards both versions alike. */
export function findAmpTwin(visit: Visit): undefined {
  const { path, pathname, search, site: { manifest: { pages } } } = visit;
  if (!path.endsWith(".amp") || visit.isData) return;
  const page = pages[path.slice(0, -".amp".length).replace(/^\/index$/, "/")];
  if (page?.amp !== "hybrid" || page.kind !== "static") return;
  rewriteTo(visit, pathname.replace(/(\/index)?\.amp\/?$/, "") || "/", `${search ? `${search}&` : "?"}amp=1`);
}

/**
 * Takes the place of `server/cache/serve.ts` in development. A page that has not been compiled yet is listed as static,
 * so its first request comes here. A page that really is static gets a cache that lasts for one request.
 * @module
 */
import { PageCache } from "../../server/cache/page-cache.ts";
import * as cached from "../../server/cache/serve.ts";
import { targetOf } from "../../server/cache/target.ts";
import { renderEntry } from "../../server/pages/entry.ts";
import { inspectPages } from "../../server/pages/inspect.ts";
import { serveError, servePage } from "../../server/pages/serve.ts";
import { readPreview } from "../../server/preview.ts";
import type { Site, Visit } from "../../server/site.ts";
import { responseHeadersOf } from "../../server/request/visit.ts";
import type { PageRoute } from "../../shared/formats/manifest.ts";
import type { RouteMatch } from "../../shared/routing/routes.ts";
import { pageKey } from "../../shared/formats/stored-page.ts";

/** A site that can ask the dev server. */
export interface DevSite extends Site {
  compile(route: string): Promise<PageRoute>;
  /** Whether an error has been reported for the visit, which the dev server will show. */
  hasFailed(visit: Visit): boolean;
}

/** Serves the page, or gives nothing where the fallback rewrites should have their turn. */
export async function serveCached(visit: Visit, match: RouteMatch, status?: number): Promise<Response | undefined> {
  const site = visit.site as DevSite;
  const { pages, settings, stamp } = site.manifest;
  const { route } = match;
  if (status === 500 && site.hasFailed(visit)) return new Response(null, { status });
  if (!pages[route].dev) {
    pages[route] = await site.compile(route);
    return status ? serveError(visit, status) : servePage(visit, match);
  }

  const { targets, fallback } = (await inspectPages(site.modules, settings, [route]).catch(throwCause))[route];
  pages[route].fallback = fallback;
  const listed = new Set(targets.map(pageKey));
  const cache = new PageCache({ stamp, built: { has: (key) => listed.has(key), get: () => undefined } });
  visit.site = { ...site, host: { ...site.host, pages: cache } };
  if (!status && settings.rules.fallback.length && cached.isTurnedAway(visit, match)) return;

  const headers = responseHeadersOf(visit);
  if (!headers.has("cache-control")) headers.set("cache-control", "no-store, must-revalidate");
  const target = targetOf(visit, match);
  if (fallback === true && listed.has(pageKey(target)) && !readPreview(visit)) {
    await cache.fill(pageKey(target), () => renderEntry(site, target, { reason: "stale" }));
  }
  return cached.serveCached(visit, match, status);
}

/** Only running `getStaticPaths` can tell, so `serveCached` decides. */
export function isTurnedAway(): boolean {
  return false;
}

function throwCause(error: Error): never {
  throw error.cause ?? error;
}

/**
 * Answers with a static page: at once from memory, else from the store or the build, else by rendering it.
 * @module
 */
import type { PageKind, StaticTarget } from "../../shared/formats/manifest.ts";
import type { RouteMatch } from "../../shared/routing/routes.ts";
import { pageKey } from "../../shared/formats/stored-page.ts";
import { redirect } from "../response/location.ts";
import { serveError, serveFresh, servePage } from "../pages/serve.ts";
import { readPreview } from "../preview.ts";
import { cacheControlFor, NO_STORE, PRIVATE, respond } from "../response/respond.ts";
import type { Visit } from "../site.ts";
import { isCrawler, isRead, responseHeadersOf } from "../request/visit.ts";
import { type CachedPage, sharedFor } from "./cached-page.ts";
import { respondAgain } from "./finished.ts";
import { regeneration } from "./regeneration.ts";
import { matchPage, targetOf } from "./target.ts";

type Answer = Response | Promise<Response>;

/** Serves a page of kind "static" or "ssg". `status` is given for an error page. Rejects when a first render fails. */
export function serveCached(visit: Visit, match: RouteMatch, status?: number): Answer {
  const { site, request } = visit;
  const { kind } = site.manifest.pages[match.route];
  if (!status) {
    if (kind === "ssg" && readPreview(visit)) return serveFresh(visit, match);
    if (!isRead(request.method)) return refuseMethod(visit, match);
  }
  const target = targetOf(visit, match);
  const key = pageKey(target);
  const page = site.host.pages.layers.get(key);
  if (!status) noteCache(visit, page);
  if (!page) return serveMissing(visit, target, status);
  refreshIfDue(visit, target, page);
  return send(visit, page, kind, status);
}

/** Whether `fallback: false` makes the visit a 404, at this route and at every wider one. */
export function isTurnedAway(visit: Visit, match: RouteMatch): boolean {
  if (!isUnlisted(visit, targetOf(visit, match)) || readPreview(visit)) return false;
  const next = matchPage(visit.site.manifest, visit.segments, match.route);
  return !next || isTurnedAway(visit, next);
}

async function serveMissing(visit: Visit, target: StaticTarget, status?: number): Promise<Response> {
  const { site } = visit;
  const { kind, fallback, mode } = site.manifest.pages[target.route];
  if (kind !== "ssg") {
    const page = await unchanging(visit, target);
    if (!status) noteCache(visit, page);
    return send(visit, page, kind, status);
  }
  if (isUnlisted(visit, target)) return passOn(visit, target.route);

  const key = pageKey(target);
  const known = await site.host.pages.layers.load(key);
  if (known) {
    if (!status) noteCache(visit, known);
    refreshIfDue(visit, target, known);
    return send(visit, known, kind, status);
  }
  // Only a page whose code runs in the browser can swap its shell for the real thing.
  if (fallback === true && mode === "page" && !visit.isData && !isCrawler(visit)) {
    const shell = await unchanging(visit, { ...target, path: target.route, params: undefined }, true);
    return respond(visit, {
      ...shell.html,
      headers: { ...shell.plainHtml.headers, "cache-control": NO_STORE },
      personal: true,
    });
  }
  const filling = site.host.pages.fill(key, regeneration(visit, target, { reason: "stale" }));
  visit.connection.waitUntil?.(filling.catch(() => {}));
  responseHeadersOf(visit).set("x-nextjs-cache", "MISS");
  return send(visit, await filling, kind, status);
}

/** A page with no data. It is rendered here only when the build's copy is missing or damaged. */
async function unchanging(visit: Visit, target: StaticTarget, isFallback = false): Promise<CachedPage> {
  const { pages } = visit.site.host;
  const key = pageKey(target);
  return pages.layers.get(key) ?? await pages.layers.loadBuilt(key) ??
    pages.fill(key, regeneration(visit, target, { reason: "stale", isFallback }));
}

function noteCache({ connection: { notes } }: Visit, page: CachedPage | undefined): void {
  if (notes) notes.cache = !page ? "MISS" : Date.now() < page.renderedAt + page.lifetime * 1000 ? "HIT" : "STALE";
}

function refreshIfDue(visit: Visit, target: StaticTarget, page: CachedPage): void {
  const now = Date.now();
  if (now >= page.renderedAt + page.lifetime * 1000) responseHeadersOf(visit).set("x-nextjs-cache", "STALE");
  if (now < page.staleAt && now < page.checkAt) return;
  // A look at where a link leads is no visit, and must not set every stale page in view rendering.
  if (visit.isData && visit.request.headers.get("purpose") === "prefetch") return;
  const { site } = visit;
  const isFallback = target.path === target.route && site.manifest.pages[target.route].fallback === true;
  const render = regeneration(visit, target, { reason: "stale", isFallback });
  const work = site.host.pages.refresh(pageKey(target), page, render).catch((error) => site.report(error, visit));
  visit.connection.waitUntil?.(work);
}

function send(visit: Visit, page: CachedPage, kind: PageKind, status = visit.status): Answer {
  const { expireTime } = visit.site.manifest.settings;
  if (expireTime && kind === "ssg" && !status && !visit.responseHeaders?.has("cache-control")) {
    responseHeadersOf(visit).set("cache-control", cacheControlFor(visit, sharedFor(page.lifetime, expireTime)));
  }
  if (page.status === 200) {
    const reply = visit.isData ? page.data : kind === "ssg" ? page.html : page.plainHtml;
    if (!status) {
      const { generateEtags } = visit.site.manifest.settings;
      if (generateEtags && !visit.guarded) return respondAgain(visit, reply);
      const headers = visit.guarded ? { ...reply.headers, "cache-control": PRIVATE } : reply.headers;
      return respond(visit, { ...reply, headers, etag: generateEtags ? reply.etag : undefined });
    }
    return respond(visit, {
      ...reply,
      status,
      headers: { ...reply.headers, "cache-control": NO_STORE },
      etag: undefined,
    });
  }
  const headers = responseHeadersOf(visit);
  if (!headers.has("cache-control")) headers.set("cache-control", cacheControlFor(visit, page.cacheControl));
  if (!headers.has("x-nextjs-cache")) headers.set("x-nextjs-cache", "HIT");
  if (page.location) return redirect(visit, page.location, page.status);
  // An error page that is itself not found has nothing further to fall back on.
  if (status && status >= 400) return respond(visit, { status, headers: {}, body: null });
  return serveError(visit, 404);
}

function isUnlisted({ site }: Visit, target: StaticTarget): boolean {
  const closed = !!target.params && !site.manifest.pages[target.route].fallback;
  return closed && !site.host.pages.layers.wasBuilt(pageKey(target));
}

/** A path that `fallback: false` turns away may still suit a less specific route. */
function passOn(visit: Visit, route: string): Answer {
  const next = matchPage(visit.site.manifest, visit.segments, route);
  return next ? servePage(visit, next) : serveError(visit, 404);
}

function refuseMethod(visit: Visit, match: RouteMatch): Answer {
  if (isUnlisted(visit, targetOf(visit, match))) return passOn(visit, match.route);
  responseHeadersOf(visit).set("allow", "GET, HEAD");
  return serveError(visit, 405);
}

/**
 * Fetches a page ahead of the click. It never runs a per-request data function, and middleware only on intent.
 * @module
 */
import { live } from "../../page/router/live.ts";
import type { TableRoute } from "../../shared/document/page-data.ts";
import { addLink } from "./assets.ts";
import { marked } from "./deployment.ts";
import { loadTable, match, mustAsk } from "./table.ts";
import { type Address, dataUrl } from "./urls.ts";

/** Fetches the code and styles of the page at a URL, and its data or HTML if that is static. */
export async function prefetch(href: string, onlyInView?: boolean): Promise<void> {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  // A crawler follows links by itself, and may fetch only so much of a site.
  if (__SKERRY__.dev || connection?.saveData || /bot\//i.test(navigator.userAgent)) return;
  try {
    const url = new URL(href, location.href);
    if (url.origin != location.origin) return;
    const table = await loadTable();
    const route = __SKERRY__.ask && !onlyInView && mustAsk(table, url)
      ? await (await import("./server-routing.ts")).foresee(table, url)
      : match(table, url)?.route;
    if (!route || route.mode == "none") return;
    // The script of a page that is merged is part of the router, which waits for a sign of intent.
    const scripts = route.mode == "page" || !onlyInView ? [route.scripts, route.parts ?? []].flat(2) : [];
    for (const file of [...scripts, ...route.styles]) addLink("prefetch", file);
    const source = /^(static|ssg)/.test(route.kind) && !(__SKERRY__.ask && mustAsk(table, url)) && sourceOf(route, url);
    if (!source) return;
    keep(source, () => {
      // Reading a copy to its end frees the connection.
      const request = (__SKERRY__.deploymentId ? fetch(source, marked()) : fetch(source)).then((response) =>
        response.clone().blob().then(() => response)
      );
      request.catch(() => {});
      return request;
    });
  } catch {
    // The navigation tries again, and deals with a failure.
  }
}

const watched = new WeakMap<Element, string>();
let observer: IntersectionObserver | undefined;

/** Prefetches when the element comes near the viewport. Returns a function that stops watching. */
export function watch(element: Element, href: string): () => void {
  observer ??= new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting) continue;
      observer!.unobserve(target);
      prefetch(watched.get(target)!, true);
    }
  }, { rootMargin: "200px" });
  watched.set(element, href);
  observer.observe(element);
  return () => observer!.unobserve(element);
}

const KEEP_MS = 300_000;

/** The responses that were fetched ahead, by URL. */
export const early: Map<string, Promise<Response>> = new Map();

/** The URL to fetch for a page, if any. */
export function sourceOf({ mode, kind }: TableRoute, url: Address): string | false {
  return mode == "page"
    ? /^ss/.test(kind) && dataUrl(url)
    : (__SKERRY__.i18n ? withRootLocale(url.pathname) : url.pathname) + url.search;
}

/** The bare root would send a visitor who is reading one language to that of their browser. */
function withRootLocale(pathname: string): string {
  if (pathname.replace(/\/$/, "") != __SKERRY__.basePath) return pathname;
  return `${__SKERRY__.basePath}/${live.data.defaultLocale}${__SKERRY__.trailingSlash ? "/" : ""}`;
}

/** Keeps a response for the next navigation to `source`. */
export function keep(source: string, request: () => Promise<Response>): void {
  if (early.has(source)) return;
  early.set(source, request());
  setTimeout(() => early.delete(source), KEEP_MS);
}

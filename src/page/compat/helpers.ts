/**
 * The small helpers that apps and libraries import from under `next/dist/`, though Next.js never made them public.
 * @module
 */
import { resolveUrl } from "../router/href.ts";
import type { Loadable } from "../rendering/initial-props.ts";
import type { Place, Url } from "../router/types.ts";

/** Whether a path lies under the base path. */
export function hasBasePath(path: string): boolean {
  return `${path.replace(/[?#].*/, "")}/`.startsWith(`${__SKERRY__.basePath}/`);
}

/** Puts the base path before an absolute path, and gives it the configured trailing slash. */
export function addBasePath(path: string): string {
  if (path[0] != "/") return path;
  return path.replace(/^[^?#]*/, (own) => {
    const whole = __SKERRY__.basePath + own.replace(/\/$/, "");
    return !whole || (__SKERRY__.trailingSlash && !/\.[^/]+$/.test(whole)) ? `${whole}/` : whole;
  });
}

/** Takes the base path from a path that has it. */
export function removeBasePath(path: string): string {
  return path.slice(__SKERRY__.basePath.length).replace(/^\/?/, "/");
}

/** An `href` as text, with its params filled in. With `withAs` it is given twice, as the URL and as what to show. */
export function resolveHref(router: Place, href: Url, withAs?: boolean): string | [string, string] {
  const url = resolveUrl(router, href);
  return withAs ? [url, url] : url;
}

/** The name of a tag or a component. */
export function getDisplayName(Component: string | { displayName?: string; name?: string }): string {
  return typeof Component == "string" ? Component : Component.displayName || Component.name || "Unknown";
}

/** Whether it is too late to set a response's headers. */
export function isResSent(res: { finished?: boolean; headersSent: boolean }): boolean {
  return res.finished || res.headersSent;
}

/** Whether a URL starts with a scheme. */
export function isAbsoluteUrl(url: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(url);
}

/** The browser's origin. */
export function getLocationOrigin(): string {
  return location.origin;
}

/** The browser's URL without its origin. */
export function getURL(): string {
  return location.href.slice(location.origin.length);
}

/** The initial props of a page, or of an `_app`, which by default are its page's. */
export async function loadGetInitialProps(
  Component: Loadable<unknown>,
  context: { Component?: Loadable<unknown>; ctx?: object },
): Promise<unknown> {
  if (Component.getInitialProps) return await Component.getInitialProps(context);
  const { Component: Page, ctx } = context;
  return Page && ctx ? { pageProps: await loadGetInitialProps(Page, ctx) } : {};
}

/**
 * Turns the `href` and `as` that apps write into the URLs that a browser needs.
 * @module
 */
import { fillRoute } from "../../shared/routing/fill-route.ts";
import { formatQuery } from "../../shared/routing/format-query.ts";
import { parseQuery } from "../../shared/routing/query.ts";
import type { Place, Url } from "./types.ts";
import { adviseOnSlashes } from "../rendering/advice.ts";

/** Where a link leads: the URL that picks the page, and the one to show. */
export type Target = [url: string, as: string];

/** Resolves a link against the current place, and adds the base path, the locale and the trailing slash. */
export function resolveLink(place: Place | null, href: Url, as?: Url, locale?: string | false): Target {
  const url = resolveUrl(place, href);
  const shown = as ? resolveUrl(place, as) : url;
  // In `href="/post/[id]" as="/post/7"` the params are in `as` alone, and only the query comes from `href`.
  const lacksParams = as && (/^[^?#]*\[/.test(url) || __SKERRY__.optionalParams && lacksOptional(href, url, shown));
  const picked = lacksParams ? shown.replace(/[?#].*/, "") + url.replace(/^[^?#]*/, "") : url;
  return [decorate(place, picked, locale), decorate(place, shown, locale)];
}

/** An optional catch-all that was given no value leaves no brackets behind, but `as` may still hold one. */
function lacksOptional(href: Url, url: string, shown: string): boolean {
  const [above, optional] = format(href).split("/[[...");
  return !!optional && url.replace(/[?#].*/, "") == (above || "/") && shown.startsWith(`${above}/`);
}

/** The `href` attribute of a link on a domain that has a locale of its own: it names the locale's domain. */
export function domainHref(place: Place, href: Url, locale?: string | false): string {
  return decorate(place, resolveUrl(place, href), locale, true);
}

function format(url: Url): string {
  if (typeof url == "string") return url;
  const { protocol, hostname, port, host = hostname && hostname + (port ? `:${port}` : ""), query, hash } = url;
  const search = url.search || (typeof query == "string" ? query : formatQuery(query ?? {}));
  return (protocol ? protocol.replace(/:?$/, ":") : "") + (host ? `//${host}` : "") + (url.pathname ?? "") +
    (search && search.replace(/^\??/, "?")) + (hash ? hash.replace(/^#?/, "#") : "");
}

/** Resolves a URL against the current place and fills in its params. It adds no prefix. */
export function resolveUrl(place: Place | null, href: Url): string {
  let text = format(href);
  // A scheme, with whatever blanks a browser would pass over.
  if (/^[^\\/?#]*:/.test(text)) return text;
  if ((__SKERRY__.dev || !__SKERRY__.browser) && place) adviseOnSlashes(text, place.pathname);
  // As in Next.js, a run of slashes is one. Apps count on that when they follow any `next` that starts with a slash.
  text = text.replace(/^[^?#]*/, (path) => path.replace(/[\\/][\\/\t-\r]*/g, "/"));
  if (!place || /^\/[^[]*$/.test(text)) return text;
  // Only a bare fragment keeps the current query.
  const base = place.asPath.replace(text[0] == "#" ? /#.*/ : /[?#].*/, "").replace(/^\/+/, "/");
  let { pathname, search } = new URL(text, `http://n${base}`);
  let query = parseQuery(search);
  // A bare query that names a param of the current route means that route with it, unless a rewrite hides the route.
  if (
    text[0] == "?" && base.startsWith(place.pathname.split("/[")[0]) &&
    Object.keys(query).some((key) => place.pathname.includes(`${key}]`))
  ) {
    pathname = fillRoute(place.pathname, { ...place.query, ...query });
    fillRoute(place.pathname, query);
    search = formatQuery(query);
  } else if (pathname.includes("[")) {
    pathname = fillRoute(pathname, query = { ...query });
    search = formatQuery(query);
  }
  return pathname + search + text.replace(/^[^#]*/, "");
}

function decorate(place: Place | null, url: string, locale: string | false | undefined, isWhole?: true): string {
  if (url[0] != "/" || url[1] == "/") return url;
  const end = url.search(/[?#]|$/);
  let path = url.slice(0, end);
  let origin = "";
  if (path.endsWith("/")) path = path.slice(0, -1);
  if (__SKERRY__.i18n && locale !== false) {
    const { locales, domains } = __SKERRY__.i18n;
    const wanted = locale ?? place?.locale;
    const homeOf = (name?: string) => domains?.find((d) => d.defaultLocale == name || d.locales?.includes(name!));
    const home = locale || isWhole ? homeOf(wanted) : undefined;
    const moves = home && place?.isLocaleDomain && (isWhole || home != homeOf(place.defaultLocale));
    if (moves) origin = `http${home.http ? "" : "s"}://${home.domain}`;
    const first = path.split("/")[1]?.toLowerCase();
    const bare = first == "api" || locales.some((name) => name.toLowerCase() == first);
    if (wanted && wanted != (moves ? home : place)?.defaultLocale && !bare) path = `/${wanted}${path}`;
  }
  if (__SKERRY__.basePath && !__SKERRY__.manualBasePath) path = __SKERRY__.basePath + path;
  if (!path || (__SKERRY__.keepSlashes || __SKERRY__.trailingSlash) && endsInSlash(url.slice(0, end))) path += "/";
  return origin + path + url.slice(end);
}

function endsInSlash(written: string): boolean {
  return __SKERRY__.keepSlashes ? written != "/" && written.endsWith("/") : !/\.[^/]+\/?$/.test(written);
}

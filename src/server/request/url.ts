/**
 * Reads a request's URL into its visit, once, and moves a visit to the destination of a rewrite.
 * @module
 */
import { isUnder, joinSegments, splitPath, withPrefix } from "../../shared/routing/paths.ts";
import { addToQuery, parseQuery, type Query } from "../../shared/routing/query.ts";
import type { Settings } from "../../shared/config/settings.ts";
import { hasTooManyKeys, LIMITS, MalformedPath, Refusal } from "./limits.ts";
import { defaultLocaleOf, findLocale } from "./locales.ts";
import { redirect } from "../response/location.ts";
import type { Outcome, Visit } from "../site.ts";

/** Anything that could make a path differ from its canonical spelling. Most paths have none, and skip `URL`. */
const UNUSUAL = /[^\w/.~!$&'()*+,;=:@-]|\/[/.]/;
const NEEDS_DECODING = /[%+]|[^!-~]/;
const NOT_A_HOST = /[/\\?#@]/;
const AMPERSAND = 38;
const EQUALS = 61;
const DATA = "/_next/data/";

/** The first step. It answers a URL whose slashes are wrong, and refuses one that is malformed or too long. */
export function readUrl(visit: Visit): Outcome {
  const { url, headers } = visit.request;
  const start = url.indexOf("/", "https://".length);
  // Deno pastes the header into the URL, where it could name another page than the one that a CDN files the answer under.
  if (start < 0 || NOT_A_HOST.test(headers.get("host") ?? "")) throw new Refusal(400, "Bad Request");
  if (url.length - start > LIMITS.url) throw new Refusal(414, "URI Too Long");

  const mark = url.indexOf("?", start);
  let pathname = mark < 0 ? url.slice(start) : url.slice(start, mark);
  let search = mark < 0 ? "" : url.slice(mark);
  if (UNUSUAL.test(pathname) || search === "?" || search.includes("#")) {
    // Some runtimes resolve dots and backslashes before we see them, and some do not.
    ({ pathname, search } = new URL(`http://n${url.slice(start)}`));
    if (pathname.includes("//")) return redirect(visit, pathname.replace(/\/+/g, "/") + search, 308);
  }

  const { settings } = visit.site.manifest;
  visit.pathname = pathname;
  if (search) setSearch(visit, search);
  if (settings.i18n) visit.defaultLocale = defaultLocaleOf(visit, settings.i18n);
  place(visit, pathname, true);
  visit.asPath = visit.spelling + search;

  const proper = visit.isData || settings.rules.keepSlashes ? pathname : withProperSlash(visit, settings);
  if (proper !== pathname) return redirect(visit, proper + search, 308);
}

/** Moves the visit to another URL of this site, given with its base path and locale. */
export function rewriteTo(visit: Visit, pathname: string, search: string): void {
  place(visit, UNUSUAL.test(pathname) ? new URL(`http://n${pathname}`).pathname : pathname, false);
  setSearch(visit, search);
  visit.rewritten = true;
}

/** Gives the visit another spelling of its path, as if the visitor had typed that. */
export function respell(visit: Visit, path: string): void {
  if (visit.outside) return place(visit, path, false);
  visit.spelling = path;
  visit.path = canonical(path);
  visit.segments = splitPath(visit.path);
}

/** The path with the visit's base path and locale in front. `locale` is "always" to name the default one too. */
export function fullPath(visit: Visit, path: string, locale: "always" | "unless-default"): string {
  const named = visit.locale && (locale === "always" || visit.locale !== visit.defaultLocale);
  const base = visit.outside ? "" : visit.site.manifest.settings.basePath;
  const slash = path === "/" && visit.site.manifest.settings.trailingSlash;
  const prefix = named ? `${base}/${visit.locale}` : base;
  return slash ? `${prefix}/` : withPrefix(prefix, path);
}

/** The canonical path, with a trailing slash if it was spelled with one. */
export function pathWithSlash({ path, spelling }: Visit): string {
  return path !== "/" && spelling.endsWith("/") ? `${path}/` : path;
}

function setSearch(visit: Visit, search: string): void {
  if (hasTooManyKeys(search)) throw new Refusal(400, `The query has more than ${LIMITS.queryKeys} parameters`);
  visit.search = search;
  visit.query = NEEDS_DECODING.test(search) ? parseQuery(search) : splitQuery(search);
}

/** What `parseQuery` gives for a query with nothing to decode, without the cost of `URLSearchParams`. */
function splitQuery(search: string): Query {
  const query: Query = {};
  for (let from = 1, at = 0, end = 1; end <= search.length; end++) {
    const code = end < search.length ? search.charCodeAt(end) : AMPERSAND;
    if (code === EQUALS && at < from) at = end;
    if (code !== AMPERSAND) continue;
    if (at < from) at = end;
    if (end > from) addToQuery(query, search.slice(from, at), search.slice(at + 1, end));
    from = end + 1;
  }
  return query;
}

/** Takes base path, data prefix and locale off the path, in that order. */
function place(visit: Visit, pathname: string, mayBeData: boolean): void {
  const { buildId, settings } = visit.site.manifest;
  const plain = !UNUSUAL.test(pathname);
  let slash = pathname.length > 1 && pathname.endsWith("/");
  let path = plain ? (slash ? pathname.slice(0, -1) : pathname) : canonical(pathname);

  if (settings.basePath || settings.assetPrefix) {
    const prefix = prefixOf(path, settings);
    visit.outside = prefix === undefined;
    if (prefix) path = path.slice(prefix.length) || "/";
  }
  const isData = mayBeData && !visit.outside && path.startsWith(DATA);
  if (isData) {
    const prefix = DATA + joinSegments(buildId.split("/")).slice(1);
    if (!path.startsWith(`${prefix}/`) || !path.endsWith(".json")) throw new Refusal(404, "Not Found");
    path = path.slice(prefix.length, -".json".length);
    // Taking the extension off must not uncover a segment that no document's URL could have.
    if (/\/\.{0,2}$/.test(path)) throw new Refusal(404, "Not Found");
    visit.isData = true;
    slash = settings.trailingSlash;
  }
  if (settings.i18n) {
    const first = path.split("/", 2)[1];
    const locale = findLocale(settings.i18n, first);
    visit.locale = locale ?? visit.defaultLocale;
    visit.localeInPath = locale !== undefined;
    if (locale) path = path.slice(first.length + 1) || "/";
  }
  if (isData && isUnder(path, "/index")) path = path.slice("/index".length) || "/";

  visit.path = path;
  visit.segments = path === "/" ? [] : plain ? path.slice(1).split("/") : splitPath(path);
  const spelling = plain || isData || path === "/" ? path : lastSegments(pathname, visit.segments.length);
  visit.spelling = slash && path !== "/" ? `${spelling}/` : spelling;
}

function canonical(pathname: string): string {
  try {
    return joinSegments(splitPath(pathname));
  } catch {
    throw new MalformedPath();
  }
}

/** The base path, or the path of the asset prefix, under which a CDN asks for our own files. */
function prefixOf(path: string, { basePath, assetPrefix }: Settings): string | undefined {
  if (assetPrefix !== basePath) {
    const assets = assetPrefix.replace(/^(?:https?:)?\/\/[^/]*/, "");
    if (assets && path.startsWith(`${assets}/_next/`)) return assets;
  }
  return isUnder(path, basePath) ? basePath : undefined;
}

function lastSegments(pathname: string, count: number): string {
  return `/${pathname.split("/").filter(Boolean).slice(-count).join("/")}`;
}

function withProperSlash({ pathname, path }: Visit, { trailingSlash }: Settings): string {
  const bare = pathname.length > 1 && pathname.endsWith("/") ? pathname.slice(0, -1) : pathname;
  if (!trailingSlash || bare === "/") return bare;
  if (isUnder(path, "/.well-known") || path.startsWith("/_next/")) return pathname;
  const name = path.slice(path.lastIndexOf("/") + 1);
  if (!name.includes(".")) return `${bare}/`;
  return /.\.\w+$/.test(name) ? bare : pathname;
}

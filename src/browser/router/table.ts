/**
 * The route table, and finding the page for a URL in it.
 * @module
 */
import { live } from "../../page/router/live.ts";
import type { RouteTable } from "../../shared/document/page-data.ts";
import { parseQuery } from "../../shared/routing/query.ts";
import type { Destination } from "./destination.ts";
import { type Address, splitPath, staticUrl } from "./urls.ts";

type Found = Destination | string | undefined;

let loading: Promise<RouteTable> | undefined;

/** Fetches the table once. A failure is not remembered. */
export function loadTable(): Promise<RouteTable> {
  if (__SKERRY__.dev) return devTable();
  return loading ??= fetch(staticUrl(live.data.table)).then((response) => response.json()).catch((error) => {
    loading = undefined;
    throw error;
  });
}

// In development routes come and go, and the table describes only the page that it was asked to compile.
async function devTable(route = ""): Promise<RouteTable> {
  return (await fetch(
    `${staticUrl(live.data.table)}${__SKERRY__.deploymentId ? "&" : "?"}route=${encodeURIComponent(route)}`,
  )).json();
}

async function compiled(finding: Found | Promise<Found>): Promise<Found> {
  const found = await finding;
  if (typeof found != "object") return found;
  const route = (await devTable(found.route.route)).routes.find(({ route }) => route == found.route.route);
  return route && { ...found, route };
}

/** The page for a URL. `path` overrides the URL's own, after a rewrite. */
export function match(table: RouteTable, url: Address, path: string = splitPath(url)[0]): Destination | undefined {
  for (const route of table.routes) {
    const values = path && RegExp(route.pattern).exec(path);
    if (!values) continue;
    const query = parseQuery(url.search);
    route.params.forEach((name, index) => {
      const parts = values[index + 1]?.split("/").map(decodeURIComponent);
      if (parts) query[name.replace(/^\./, "")] = name[0] == "." ? parts : parts[0];
    });
    const place = { ...live.place, pathname: route.route, query, isReady: true, isFallback: false };
    if (__SKERRY__.i18n) place.locale = splitPath(url)[1];
    return { route, place };
  }
}

/** The page on screen under another query string. It keeps what a rewrite put into the query, and the route's params. */
export function requery(table: RouteTable, url: Address): Destination {
  const { place } = live;
  const route = table.routes.find(({ route }) => route == place.pathname)!;
  const typed = parseQuery(live.url.search);
  const params = route.params.map((name) => name.replace(/^\./, ""));
  const kept = (keep: (name: string) => boolean) =>
    Object.fromEntries(Object.entries(place.query).filter(([name]) => keep(name)));
  const query = {
    ...kept((name) => !Object.hasOwn(typed, name)),
    ...parseQuery(url.search),
    ...kept((name) => params.includes(name)),
  };
  return { route, place: { ...place, query, isReady: true } };
}

/** Whether only the server knows where a URL leads. */
export function mustAsk(table: RouteTable, url: Address): boolean {
  const [path, locale] = splitPath(url);
  return !!table.ask && path != "/_error" &&
    [path, `/${locale}${path}`].some((text) => RegExp(table.ask!, "i").test(text));
}

/** The page for a URL, the URL that it redirects to, or nothing when it is not one of the app's pages. */
export async function locate(url: Address, signal?: AbortSignal): Promise<Found> {
  const table = await loadTable();
  const found = __SKERRY__.ask && mustAsk(table, url)
    ? (await import("./server-routing.ts")).ask(table, url, { signal })
    : match(table, url);
  return __SKERRY__.dev ? compiled(found) : found;
}

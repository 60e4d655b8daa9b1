/**
 * Routing for a path that middleware or a config rule may redirect or rewrite. Only apps that have those load it.
 * @module
 */
import type { RouteTable, TableRoute } from "../../shared/document/page-data.ts";
import { marked } from "./deployment.ts";
import { readData } from "./read-data.ts";
import type { Destination } from "./destination.ts";
import { match } from "./table.ts";
import { type Address, dataUrl } from "./urls.ts";

/** Requests the path's data, whose answer also says where the path led. */
export async function ask(
  table: RouteTable,
  url: Address,
  init: RequestInit,
): Promise<Destination | string | undefined> {
  const response = await fetch(dataUrl(url), __SKERRY__.deploymentId ? marked(init) : init);
  const data = await readData(response);
  if (data.__redirect) return data.__redirect;
  const rewrite = response.headers.get("x-nextjs-rewrite");
  const target = rewrite && new URL(rewrite, location.href);
  const found = target
    ? match(table, { pathname: url.pathname, search: target.search, hash: "" }, target.pathname)
    : match(table, url);
  // A query string cannot say that a single value is a list.
  for (const name of found && response.headers.get("x-skerry-lists")?.split(",") || []) {
    found!.place.query[name] = [found!.place.query[name]!].flat();
  }
  return found && { ...found, data };
}

const foreseen = new Map<string, Promise<TableRoute | undefined>>();

/** Asks once which page a link leads to, so that its code can be fetched. The click asks again: a guard may change. */
export function foresee(table: RouteTable, url: Address): Promise<TableRoute | undefined> | undefined {
  // A link that changes only the query nearly always stays on this page, whose code is here.
  if (url.pathname == location.pathname) return;
  const source = dataUrl(url);
  if (!foreseen.has(source)) {
    const asking = ask(table, url, { headers: { purpose: "prefetch" } });
    foreseen.set(source, asking.then((found) => typeof found == "object" ? found.route : undefined));
  }
  return foreseen.get(source)!;
}

/**
 * Routing for a path that middleware or a config rule may redirect or rewrite. Only apps that have those load it.
 * @module
 */
import type { RouteTable } from "../../shared/document/page-data.ts";
import { readData } from "./read-data.ts";
import type { Destination } from "./destination.ts";
import { match } from "./table.ts";
import { type Address, dataUrl } from "./urls.ts";

/** Requests the path's data, whose answer also says where the path led. */
export async function ask(
  table: RouteTable,
  url: Address,
  signal?: AbortSignal,
): Promise<Destination | string | undefined> {
  const response = await fetch(dataUrl(url), { signal });
  const data = await readData(response);
  if (data.__redirect) return data.__redirect;
  const rewrite = response.headers.get("x-nextjs-rewrite");
  const target = rewrite && new URL(rewrite, location.href);
  const found = target
    ? match(table, { pathname: url.pathname, search: target.search, hash: "" }, target.pathname)
    : match(table, url);
  return found && { ...found, data };
}

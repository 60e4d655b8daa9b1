/**
 * The destination that stands in when a page's data function says "not found".
 * @module
 */
import type { RouteTable } from "../../shared/document/page-data.ts";
import { sourceOf } from "./data.ts";
import type { Destination } from "./destination.ts";
import { take } from "./take.ts";

/** The app's 404 page, at the URL that was asked for. */
export function notFound(table: RouteTable, { place, signal }: Destination): Destination {
  const route = table.routes.find(({ route }) => route == table.notFound)!;
  if (route.mode == "none") throw Error("The 404 page needs a document of its own.");
  const pathname = `${__SKERRY__.basePath}${place.locale ? `/${place.locale}` : ""}/404${
    __SKERRY__.trailingSlash ? "/" : ""
  }`;
  const source = sourceOf(route, { pathname, search: "", hash: "" });
  return {
    route,
    place: { ...place, pathname: route.route, query: {} },
    signal,
    response: source ? take(source, signal) : undefined,
  };
}

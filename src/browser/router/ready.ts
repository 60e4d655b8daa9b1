/**
 * A prerendered page starts without its query. This finds it.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { parseQuery } from "../../shared/routing/query.ts";
import { locate } from "./table.ts";
import { asPathOf } from "./urls.ts";

/** Completes `live.place` and renders again, unless a navigation came first. */
export async function becomeReady(): Promise<void> {
  const { place, data } = live;
  if (place.isReady) return;
  const found = data.unrouted ? await locate(location).catch(() => {}) : undefined;
  const routed = typeof found == "object" && found.route.route == place.pathname;
  if (live.place.isReady) return;
  const query = { ...parseQuery(location.search), ...routed && found.place.query, ...place.query };
  live.place = { ...place, query, asPath: asPathOf(location), isReady: true };
  live.refresh?.();
}

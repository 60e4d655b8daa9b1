/**
 * Loads the page on screen again, by the router's own means, but with no navigation for the app to notice.
 * @module
 */
import { currentEntry } from "../../browser/router/history.ts";
import { load, take } from "../../browser/router/load.ts";
import { sourceOf } from "../../browser/router/prefetch.ts";
import { locate } from "../../browser/router/table.ts";
import { events, live } from "../../page/router/live.ts";

/** The route on screen, once the router has started. */
export function currentRoute(): string | undefined {
  return live.place?.pathname;
}

/** Calls `listener` whenever the router has put another page on screen. */
export function onNavigated(listener: () => void): void {
  events.on("routeChangeComplete", listener);
}

/** Fetches the page's data or HTML, and returns what shows it. Nothing, if the URL now leads somewhere else. */
export async function fetchContent(): Promise<(() => void) | undefined> {
  const { place } = live;
  const url = new URL(currentEntry().url, location.href);
  const found = await locate(url);
  if (typeof found != "object" || found.route.route != place.pathname) return;
  const source = !(found.data && found.route.mode == "page") && sourceOf(found.route, url);
  const loaded = await load({ ...found, place, response: source ? take(source) : undefined });
  if (typeof loaded == "function") return () => void (live.place.asPath == place.asPath && loaded());
}

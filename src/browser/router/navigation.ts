/**
 * The half of the router that is loaded when a visitor reaches for a link or something navigates.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { currentEntry, ownScrolling, switchEntry } from "./history.ts";
import { navigate as navigateNow } from "./navigate.ts";
import { load, notFound, take } from "./load.ts";
import { loadTable, locate } from "./table.ts";
import { asPathOf, dataUrl } from "./urls.ts";

export { loadErrorPage } from "./load.ts";
export { routerMethods } from "../../page/router/make-router.ts";

/** What later navigations wait for, once there has been one. */
let headStart: Promise<unknown> | false | undefined;

/**
 * A shallow navigation is over before the visitor's next event. The first of a document has waited for this module and
 * the table, and must not be overtaken by those that have queued up behind it.
 */
export function navigate(...args: Parameters<typeof navigateNow>): Promise<boolean> {
  if (headStart) return headStart.then(() => navigateNow(...args));
  headStart ??= !!args[2].shallow &&
    new Promise((resolve) => loadTable().catch(() => {}).then(() => setTimeout(resolve))).then(() => headStart = false);
  return navigateNow(...args);
}

/** Follows Back or Forward, unless the app's `beforePopState` takes it over. */
export function followHistory(): void {
  if (isForeign()) return;
  // A plain anchor has made this entry and the browser has scrolled. As on Next.js, the page hears nothing of it.
  const isAnchor = !history.state && location.href.split("#")[0] == live.url.href.split("#")[0];
  const entry = currentEntry();
  if (isAnchor) {
    switchEntry(entry);
    live.url = new URL(location.href);
  } else if (live.beforePop?.(entry) != false) navigate(entry.url, entry.as, entry.options, "pop");
}

// An entry that other code added on this page, as dialogs do, is that code's business.
function isForeign(): boolean {
  return history.state && !history.state.__N && location.pathname == live.url.pathname;
}

/** Fetches the props, which makes the server render the page. It is no navigation, so it emits no events. */
export async function replaceFallback(): Promise<void> {
  let found = await locate(location);
  if (typeof found != "object") return;
  found.place.asPath = asPathOf(location);
  let loaded = await load({ ...found, response: found.data ? undefined : take(dataUrl(location)) });
  if (loaded == 404) loaded = await load(found = notFound(await loadTable(), found));
  if (!live.place.isFallback) return;
  if (typeof loaded == "string") live.navigate(loaded, loaded, {}, "replace");
  if (typeof loaded != "function") return;
  live.place = found.place;
  loaded();
}

// After a `popstate`, the current entry is not that of the page on screen.
if (live.url.href == location.href && !isForeign()) switchEntry(currentEntry());
ownScrolling();

/**
 * The half of the router that is loaded when a visitor reaches for a link or something navigates.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { currentEntry } from "./history.ts";
import { navigate } from "./navigate.ts";
import { ownScrolling, switchEntry } from "./scroll.ts";

export { replaceFallback } from "./fallback.ts";
export { loadErrorPage } from "./load-props.ts";
export { navigate };

/** Follows Back or Forward, unless the app's `beforePopState` takes it over. */
export function followHistory(): void {
  if (isForeign()) return;
  const entry = currentEntry();
  if (live.beforePop?.(entry) != false) navigate(entry.url, entry.as, entry.options, "pop");
}

// An entry that other code added on this page, as dialogs do, is that code's business.
function isForeign(): boolean {
  return history.state && !history.state.__N && location.pathname == live.url.pathname;
}

// After a `popstate`, the current entry is not that of the page on screen.
if (live.url.href == location.href && !isForeign()) switchEntry(currentEntry());
ownScrolling();

/**
 * Remembers where each history entry was scrolled to, and scrolls after a navigation.
 * @module
 */
import type { Entry } from "./history.ts";

// By the time of `popstate` the entry being left can no longer be written to, hence a table.
const positions = new Map<number, [number, number]>();
let shown: Entry;

/** Notes the position of the entry on screen, which `entry` is about to replace. */
export function switchEntry(entry: Entry): void {
  if (shown) positions.set(shown.key, [scrollX, scrollY]);
  shown = entry;
}

/** The element that the URL's fragment names. */
export function fragmentTarget(): HTMLElement | null {
  let name = location.hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // A malformed escape may still be an id.
  }
  return document.getElementById(name) ?? document.getElementsByName(name)[0];
}

/** Scrolls to where the entry was left, else to the fragment's element, else to the top. */
export function restoreScroll(): void {
  const saved = positions.get(shown.key) ?? shown.scroll;
  const target = !saved && fragmentTarget();
  if (target) target.scrollIntoView();
  else scrollTo({ left: saved?.[0] ?? 0, top: saved?.[1] ?? 0, behavior: "instant" });
}

/** The router restores positions while it runs, and the browser does across reloads. */
export function ownScrolling(): void {
  const set = (mode: ScrollRestoration) => () => history.scrollRestoration = mode;
  addEventListener("pagehide", set("auto"));
  addEventListener("pageshow", set("manual"));
  if (document.readyState == "complete") set("manual")();
}

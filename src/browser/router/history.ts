/**
 * The router's entries in the session history, and where each was scrolled to.
 * @module
 */
import type { HistoryState } from "../../page/router/types.ts";

/** An entry of ours. `__N` is the mark that Next.js uses, which some apps look for. */
export interface Entry extends HistoryState {
  __N: true;
  /** Names the entry, for scroll positions. */
  key: number;
  /** How many entries of ours come before it. Apps on Next.js 12 and older read it to know if Back stays in the app. */
  idx?: number;
  /** Where the page was scrolled to when a link was followed from it. */
  scroll?: [number, number];
  /** The browser or other code made it. */
  adopted?: boolean;
}

/** Adds or replaces an entry, and returns it. */
export function writeEntry(state: HistoryState, replace: boolean): Entry {
  const entry: Entry = { ...state, __N: true, key: Math.random() };
  if (__SKERRY__.traits.countsHistory) entry.idx = (history.state?.idx ?? 0) + (replace ? 0 : 1);
  if (replace) history.replaceState(entry, "", state.as);
  else {
    // Positions kept in memory end with the document, but a visitor may come back to it from another.
    history.replaceState({ ...history.state, scroll: [scrollX, scrollY] }, "");
    history.pushState(entry, "", state.as);
  }
  return entry;
}

/** The current entry. One that the browser or other code made is adopted. */
export function currentEntry(): Entry {
  const as = location.pathname + location.search + location.hash;
  return history.state?.__N
    ? history.state
    : writeEntry({ ...history.state, url: as, as, options: {}, adopted: true }, true);
}

// By the time of `popstate` the entry being left can no longer be written to, hence a table.
const positions = new Map<number, [number, number]>();
/** More than a browser keeps entries for. */
const MOST_STORED = 200;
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
  if (__SKERRY__.keepsScroll) storePositions();
}

/** Carries the positions over to the tab's next document. */
function storePositions(): void {
  const name = "skerry-scroll";
  try {
    const storage = sessionStorage;
    for (const [key, position] of JSON.parse(storage[name] ?? "[]")) positions.set(key, position);
    addEventListener("pagehide", () => {
      switchEntry(shown);
      storage[name] = JSON.stringify([...positions].slice(-MOST_STORED));
    });
  } catch {
    // With no storage, positions end with the document.
  }
}

/**
 * One navigation from start to end: find the page, load it, write history, commit, scroll and focus.
 * @module
 */
import { events, live } from "../../page/router/live.ts";
import type { TransitionOptions } from "../../page/router/types.ts";
import type { Destination, Loaded } from "./destination.ts";
import { announce, prepareAnnouncement } from "./focus.ts";
import { currentEntry, restoreScroll, switchEntry, writeEntry } from "./history.ts";
import { load, notFound, take } from "./load.ts";
import { sourceOf } from "./prefetch.ts";
import { leave } from "./start.ts";
import { loadTable, locate, match } from "./table.ts";
import { asPathOf } from "./urls.ts";

const MAX_REDIRECTS = 20;

let pending: { as: string; controller: AbortController } | undefined;
/** Ends whatever is still streaming into the page on screen. */
let current: AbortController | undefined;
/** Going back to an entry that was shallow keeps the props only if none have been loaded since. */
let wasShallow = false;

/** Goes to `href` and shows `as`. Resolves to true once the page is on screen, or to false if overtaken. */
export async function navigate(
  href: string,
  as: string,
  options: TransitionOptions,
  how?: "replace" | "pop",
  redirects = 0,
): Promise<boolean> {
  const url = new URL(href, location.href);
  const shown = new URL(as, location.href);
  const flags = { shallow: !!options.shallow };
  if (shown.origin != location.origin || redirects > MAX_REDIRECTS) return leave(shown, how);
  if (pending) {
    pending.controller.abort();
    events.emit("routeChangeError", Object.assign(Error("Route Cancelled"), { cancelled: true }), pending.as, flags);
    pending = undefined;
  }
  const showing = live.url;
  const samePath = shown.pathname == showing.pathname;

  function enter({ place }: Pick<Destination, "place">): void {
    const again = shown.href == location.href;
    switchEntry(how == "pop" ? currentEntry() : writeEntry({ url: href, as, options }, !!how || again));
    live.place = { ...place, asPath: asPathOf(live.url = shown) };
    if (__SKERRY__.i18n) document.documentElement.lang = place.locale!;
  }

  if (samePath && shown.search == showing.search && (shown.hash || showing.hash || as.endsWith("#"))) {
    events.emit("hashChangeStart", as, flags);
    enter(live);
    live.refresh?.();
    if (options.scroll != false) restoreScroll();
    events.emit("hashChangeComplete", as, flags);
    return true;
  }

  // A listener may throw to stop the navigation, so nothing has been changed yet.
  events.emit("routeChangeStart", as, flags);
  prepareAnnouncement();
  const controller = new AbortController();
  const { signal } = controller;
  pending = { as, controller };
  let found: Destination | string | undefined;
  let loaded: Loaded | undefined;
  try {
    const table = await loadTable();
    found = options.shallow && (how != "pop" || wasShallow) ? match(table, url) : undefined;
    flags.shallow = found?.route.route == live.place.pathname && found.place.locale == live.place.locale;
    if (!flags.shallow) {
      found = await locate(url, signal);
      if (typeof found != "object") loaded = found;
      else if (found.route.mode != "none") {
        const source = !(found.data && found.route.mode == "page") && sourceOf(found.route, url);
        found.place.asPath = asPathOf(shown);
        loaded = await load(found = { ...found, signal, response: source ? take(source, signal) : undefined });
        if (loaded == 404) loaded = await load(found = notFound(table, found));
      }
    }
  } catch (error) {
    if (!signal.aborted) events.emit("routeChangeError", error, as, flags);
  }
  if (signal.aborted) return false;
  pending = undefined;
  if (typeof loaded == "string") return navigate(loaded, loaded, {}, how && "replace", redirects + 1);
  // Whatever the router cannot show, from a file to a page of a newer build, a new document can.
  if (typeof loaded != "function" && !flags.shallow) return leave(shown, how);

  events.emit("beforeHistoryChange", as, flags);
  const focused = document.activeElement;
  wasShallow = flags.shallow;
  enter(found as Destination);
  if (typeof loaded == "function") {
    current?.abort();
    current = controller;
    loaded();
  } else live.refresh?.();
  if (how == "pop" || (options.scroll ?? !flags.shallow)) restoreScroll();
  if (!samePath) announce(focused);
  const { error } = found as Destination;
  if (error) {
    events.emit("routeChangeError", error, as, flags);
    throw error;
  }
  events.emit("routeChangeComplete", as, flags);
  return true;
}

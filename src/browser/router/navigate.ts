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
import { early, sourceOf } from "./prefetch.ts";
import { leave } from "./start.ts";
import { loadTable, locate, match, requery } from "./table.ts";
import { asPathOf } from "./urls.ts";

type How = "replace" | "pop";

const MAX_REDIRECTS = 20;

let pending: { as: string; controller: AbortController } | undefined;
/** The navigation that was asked for last. */
let latest: { key: string; outcome: Promise<boolean> } | undefined;
/** Ends whatever is still streaming into the page on screen. */
let current: AbortController | undefined;
/** Going back to an entry that was shallow keeps the props only if none have been loaded since. */
let wasShallow = false;

/** Goes to `href` and shows `as`. Resolves to true once the page is on screen, or to false if overtaken. */
export function navigate(href: string, as: string, options: TransitionOptions, how?: How): Promise<boolean> {
  const key = JSON.stringify([href, as, options, how]);
  // Another click on a link to a slow page waits for the request that is under way.
  if (pending && latest?.key == key) {
    const flags = { shallow: !!options.shallow };
    emitCancelled(pending.as, flags);
    events.emit("routeChangeStart", pending.as, flags);
    return latest.outcome;
  }
  return (latest = { key, outcome: run(href, as, options, how) }).outcome;
}

function emitCancelled(as: string, flags: { shallow: boolean }, message = "Route Cancelled"): void {
  events.emit("routeChangeError", Object.assign(Error(message), { cancelled: true }), as, flags);
}

async function run(href: string, as: string, options: TransitionOptions, how?: How, redirects = 0): Promise<boolean> {
  const url = new URL(href, location.href);
  const shown = new URL(as, location.href);
  const flags = { shallow: !!options.shallow };
  if (shown.origin != location.origin || redirects > MAX_REDIRECTS) return leave(shown, how);
  if (pending) {
    pending.controller.abort();
    emitCancelled(pending.as, flags);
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

  // A fragment that a plain anchor added is not the router's, so a link to the page without it loads the page again.
  const leavesFragment = showing.hash && (how == "pop" || !currentEntry().adopted);
  if (samePath && shown.search == showing.search && (shown.hash || leavesFragment || as.endsWith("#"))) {
    events.emit("hashChangeStart", as, flags);
    enter(live);
    live.refresh?.();
    if (options.scroll != false) restoreScroll();
    // Others that were asked for in the same task overtake it.
    await Promise.resolve();
    const isLast = live.url == shown;
    if (isLast) events.emit("hashChangeComplete", as, flags);
    else emitCancelled(as, flags, "Cancel rendering route");
    return isLast;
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
    const mayBeShallow = !!options.shallow && (how != "pop" || wasShallow);
    const isHere = (found?: Destination | string) =>
      typeof found == "object" && found.route.route == live.place.pathname && found.place.locale == live.place.locale;
    if (mayBeShallow) {
      found = __SKERRY__.ask && url.pathname == showing.pathname ? requery(table, url) : match(table, url);
    }
    if (!isHere(found)) found = await locate(url, signal);
    flags.shallow = mayBeShallow && isHere(found);
    if (!flags.shallow) {
      if (typeof found != "object") loaded = found;
      else if (found.route.mode != "none") {
        const source = !(found.data && found.route.mode == "page") && sourceOf(found.route, url);
        found.place.asPath = asPathOf(shown);
        if (source && options.unstable_skipClientCache) early.delete(source);
        loaded = await load(found = { ...found, signal, response: source ? take(source, signal) : undefined });
        if (loaded == 404) loaded = await load(found = notFound(table, found));
      }
    }
  } catch (error) {
    if (!signal.aborted) events.emit("routeChangeError", error, as, flags);
  }
  if (signal.aborted) return false;
  pending = undefined;
  if (typeof loaded == "string") return run(loaded, loaded, {}, how && "replace", redirects + 1);
  // Whatever the router cannot show, from a file to a page of a newer build, a new document can.
  if (typeof loaded != "function" && !flags.shallow) return leave(shown, how);

  events.emit("beforeHistoryChange", as, flags);
  const focused = document.activeElement;
  wasShallow = flags.shallow;
  enter(found as Destination);
  // The page's layout effects see the new position, and may choose another.
  let mustScroll = how != "pop" && (options.scroll ?? !flags.shallow);
  function scroll(): void {
    if (mustScroll) restoreScroll();
    mustScroll = false;
  }
  if (typeof loaded == "function") {
    current?.abort();
    current = controller;
  }
  const arrival = typeof loaded == "function" ? loaded(scroll) : live.refresh?.();
  if (arrival) {
    await arrival;
    if (live.url != shown) {
      emitCancelled(as, flags, "Cancel rendering route");
      return false;
    }
  }
  if (how == "pop") restoreScroll();
  else scroll();
  if (!samePath) announce(focused);
  const { error } = found as Destination;
  if (error) {
    events.emit("routeChangeError", error, as, flags);
    throw error;
  }
  events.emit("routeChangeComplete", as, flags);
  return true;
}

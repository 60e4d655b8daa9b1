/**
 * Starts the document's one router.
 * @module
 */
import { live } from "../../page/live.ts";
import type { PageData } from "../../shared/page-data.ts";
import { loadStyle } from "./assets.ts";
import { currentEntry } from "./history.ts";
import { navigate } from "./navigate.ts";
import { prefetch, watch } from "./prefetch.ts";
import { ownScrolling, switchEntry } from "./scroll.ts";
import { asPathOf } from "./urls.ts";

/** Reads what the server said about the page, and takes over Back and Forward. Later calls do nothing. */
export function startRouter(): void {
  if (live.data) return;
  const data: PageData = JSON.parse(document.getElementById("__NEXT_DATA__")!.textContent!);
  Object.assign(live, { data, navigate, prefetch, watch, loadStyle });
  Object.assign(self, { __NEXT_DATA__: data });
  live.place = {
    pathname: data.page,
    query: data.query,
    asPath: asPathOf(location),
    isReady: !data.unrouted && !(data.prerendered && location.search),
    isFallback: !!data.isFallback,
    isPreview: !!data.isPreview,
    ...__SKERRY__.i18n && { locale: data.locale, defaultLocale: data.defaultLocale },
  };
  switchEntry(currentEntry());
  ownScrolling();
  addEventListener("popstate", () => {
    const entry = currentEntry();
    if (live.beforePop?.(entry) != false) navigate(entry.url, entry.as, entry.options, "pop");
  });
}

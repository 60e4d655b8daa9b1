/**
 * Starts the document's one router. A page needs only this much of it to load and to prefetch. The code that
 * navigates follows when a visitor first reaches for a link, so it never delays the page.
 * @module
 */
import { isLocaleDomain } from "../../page/router/domains.ts";
import { live } from "../../page/router/live.ts";
import type { PageData } from "../../shared/document/page-data.ts";
import { loadStyle } from "./assets.ts";
import { prefetch, watch } from "./prefetch.ts";
import { loadTable } from "./table.ts";
import { asPathOf } from "./urls.ts";

let navigation: Promise<typeof import("./navigation.ts")> | undefined;

/** The other half of the router. */
export function loadNavigation(): Promise<typeof import("./navigation.ts")> {
  // It needs the table, which can travel at the same time.
  loadTable().catch(() => {});
  // Two `import()`s may resolve in either order, and navigations must keep theirs.
  return navigation ??= Promise.all([import("./navigation.ts"), live.wake?.()]).then(([module]) => module);
}

/** Reads what the server said about the page, and takes over Back and Forward. Later calls do nothing. */
export function startRouter(): void {
  if (live.data) return;
  const data: PageData = JSON.parse(document.getElementById("__NEXT_DATA__")!.textContent!);
  Object.assign(self, { __NEXT_DATA__: data });
  Object.assign(live, { data, prefetch, watch, loadStyle, url: new URL(location.href) });
  live.place = {
    pathname: data.page,
    query: data.query,
    asPath: asPathOf(location),
    isReady: !data.unrouted && !(data.prerendered && location.search),
    isFallback: !!data.isFallback,
    isPreview: !!data.isPreview,
    ...__SKERRY__.i18n &&
      { locale: data.locale, defaultLocale: data.defaultLocale, isLocaleDomain: isLocaleDomain(location.hostname) },
  };
  // Its caller has yet to say how the page wakes.
  if (__SKERRY__.keepsScroll) setTimeout(() => loadNavigation().catch(() => {}));
  live.navigate = (...args) =>
    loadNavigation().then(({ navigate }) => navigate(...args), () => leave(new URL(args[1], location.href), args[3]));
  addEventListener(
    "popstate",
    () => loadNavigation().then(({ followHistory }) => followHistory(), () => location.reload()),
  );
  for (const type of ["pointerover", "focusin"]) {
    addEventListener(type, (event) => (event.target as Element).closest?.("a") && loadNavigation().catch(() => {}));
  }
}

/** Loads a new document. The promise never settles, so that nothing runs against one that is going away. */
export function leave(url: URL, how?: string): Promise<never> {
  if (url.protocol == "javascript:") throw Error("A javascript: URL is blocked.");
  if (how == "pop") location.reload();
  else location[how ? "replace" : "assign"](url);
  return new Promise(() => {});
}

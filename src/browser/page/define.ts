/**
 * What the entry of each hydrating page calls.
 * @module
 */
import { preloadDynamic } from "../../page/dynamic/registry.ts";
import { live } from "../../page/router/live.ts";
import { makeRouter } from "../../page/router/make-router.ts";
import { decodeProps } from "../props.ts";
import type { PageModule } from "../router/destination.ts";
import { becomeReady } from "../router/ready.ts";
import { loadNavigation, startRouter } from "../router/start.ts";
import { undoerOf } from "../waking/changes.ts";
import { markedLinks, takeMarks } from "../waking/marks.ts";
import { appTree, show } from "./root.ts";

/** Returns what the router needs to show the page. If the document began with this page, it also hydrates it. */
export function definePage(App: PageModule["App"], Page: PageModule["Page"]): PageModule {
  if (!live.data || live.changes) {
    startRouter();
    // Apps read `history.state` from their first render on. The code that writes entries comes with the first link.
    const as = location.href.slice(location.origin.length);
    const first = { url: as, as, options: {}, __N: true, key: Math.random() };
    history.replaceState(history.state ?? (__SKERRY__.traits.countsHistory ? { ...first, idx: 0 } : first), "");
    const hydration = hydratePage(App, Page);
    live.wake = () => hydration;
  }
  // The router is handed these, because it runs without Preact until a page needs that.
  return { App, Page, show, appTree, makeRouter };
}

async function hydratePage(App: PageModule["App"], Page: PageModule["Page"]): Promise<void> {
  const { data, place, changes } = live;
  live.changes = undefined;
  const boundaries = live.prepareRoot?.();
  markedLinks().forEach(takeMarks);
  const props = data.props = (await decodeProps(data.props))!;
  data.widgets = await decodeProps(data.widgets);
  if (data.streamed) (await import("./late-values.ts")).followDocument(data);
  await Promise.all([boundaries, preloadDynamic(data.dynamicIds)]);
  // A boundary's module may have defined some of them.
  if (boundaries) await preloadDynamic(data.dynamicIds);
  // The server rendered a dynamic route that has no data function with its brackets as its path.
  if (data.unrouted && !data.gsp && data.page.includes("[")) place.asPath = data.page;
  const redo = (await undoerOf(changes))?.();
  changes?.observer.disconnect();
  show({ App, Page, props });
  redo?.();
  if (data.isFallback) loadNavigation().then(({ replaceFallback }) => replaceFallback());
  else becomeReady();
}

/**
 * The tree of a page that hydrates.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { RouterContext } from "../../page/rendering/context.ts";
import { flushHead } from "../../page/head.ts";
import { extensions } from "../../react/reconciler/extensions.ts";
import { createTree, type Tree } from "../../react/reconciler/roots.ts";
import { live } from "../../page/router/live.ts";
import { makeRouter } from "../../page/router/make-router.ts";
import type { NextRouter } from "../../page/router/types.ts";
import type { Arrival, View } from "../router/destination.ts";
import { loadNavigation } from "../router/start.ts";

let tree: Tree;
let view: View | undefined;
/** The view whose error no boundary caught. */
let failed: View | undefined;
let switchStyles: ((alone: boolean) => void) | undefined;
const left = new Set<unknown>();

// A page keeps its styles for as long as it is mounted, which an exit animation prolongs.
const { unmounted } = extensions;
extensions.unmounted = (fiber) => {
  if (left.delete(fiber.type)) switchStyles?.(true);
  unmounted?.(fiber);
};

/** The app around a page, under a router. */
export function appTree({ App, Page, props }: View, router: NextRouter): ComponentChildren {
  return h(RouterContext, { value: router }, h(App, { ...props, Component: Page, router }));
}

function onUncaughtError(error: unknown): void {
  const broken = failed = view!;
  const giveUp = () => tree.show("Application error: a client-side exception has occurred.");
  if (broken.isErrorPage) setTimeout(giveUp);
  else {
    loadNavigation().then(({ loadErrorPage }) => loadErrorPage(error, live.place))
      .then((commit) => view == broken && commit(), giveUp);
  }
}

function draw(): Arrival {
  const router = makeRouter(live.place);
  // End-to-end tests and browser extensions reach Next's router there.
  Object.assign(self, { next: { router, version: __SKERRY__.version } });
  if (view == failed) return;
  const element = appTree(view!, router);
  if (!__SKERRY__.traits.rendersEagerly && tree.top.props && extensions.navigate) {
    return extensions.navigate(tree, element);
  }
  tree.show(element);
}

// The DOM stays, so that the page which is merged in next can keep what the two share.
function leave(): void {
  switchStyles =
    view =
    live.refresh =
    live.leave =
      undefined;
  tree.abandon();
}

/** Puts a page on screen. Without `styles` it is the first, whose HTML and styles are already there. */
export function show(next: View, styles?: (alone: boolean) => void, mutated?: () => void): Arrival {
  extensions.mutated = mutated;
  (switchStyles = styles)?.(!view);
  const afterHandOver = __SKERRY__.merges && !view && live.handOver?.(appTree(next, makeRouter(live.place)));
  const hydrates = !styles || (__SKERRY__.merges && !!afterHandOver);
  if (!view) tree = createTree(document.getElementById("__next")!, hydrates, { onUncaughtError });
  else if (view.Page != next.Page) left.add(view.Page);
  view = next;
  live.refresh = draw;
  if (__SKERRY__.merges) live.leave = leave;
  const arrival = draw();
  if (__SKERRY__.merges && afterHandOver) afterHandOver();
  if (styles) flushHead();
  return arrival;
}

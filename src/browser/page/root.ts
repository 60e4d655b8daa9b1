/**
 * The Preact tree of a page that hydrates.
 * @module
 */
import "../../react/semantics.ts";
import { Component, type ComponentChildren, type ContainerNode, h, hydrate, render } from "preact";
import { RouterContext } from "../../page/rendering/context.ts";
import { flushHead } from "../../page/head.ts";
import { type InnerVNode, isSuspense, options } from "../../react/internals.ts";
import { live } from "../../page/router/live.ts";
import { makeRouter } from "../../page/router/make-router.ts";
import type { NextRouter } from "../../page/router/types.ts";
import type { View } from "../router/destination.ts";
import { loadNavigation } from "../router/start.ts";

let container: ContainerNode;
let view: View | undefined;
let switchStyles: ((alone: boolean) => void) | undefined;
const left = new Set<unknown>();

// A page keeps its styles for as long as it is mounted, which an exit animation prolongs.
const { unmount, __e: catchError } = options;
options.unmount = (vnode) => {
  if (left.delete(vnode.type)) switchStyles?.(true);
  unmount?.(vnode);
};

// What waits outside any Suspense stays as it is until it can render, and the rest of the page keeps its state.
options.__e = (error, vnode, ...rest) => {
  let above = vnode as InnerVNode | undefined;
  const retry = () => ((vnode as InnerVNode).__c as Component).forceUpdate();
  while (error?.then && (above = above!.__ as InnerVNode | undefined) && !isSuspense(above));
  if (above) catchError(error, vnode, ...rest);
  else error!.then!(retry, retry);
};

/** The app around a page, under a router. */
export function appTree({ App, Page, props }: View, router: NextRouter): ComponentChildren {
  return h(RouterContext, { value: router }, h(App, { ...props, Component: Page, router }));
}

class Root extends Component<{ router: NextRouter }, { failed?: View }> {
  override componentDidCatch(error: unknown): void {
    const failed = view!;
    const giveUp = () =>
      (container.firstChild as Element).textContent = "Application error: a client-side exception has occurred.";
    this.setState({ failed });
    if (failed.isErrorPage) setTimeout(giveUp);
    else {
      loadNavigation().then(({ loadErrorPage }) => loadErrorPage(error, live.place))
        .then((commit) => view == failed && commit(), giveUp);
    }
  }

  override render(): ComponentChildren {
    return this.state.failed == view ? null : appTree(view!, this.props.router);
  }
}

function draw(paint: typeof render = render): void {
  const router = makeRouter(live.place);
  // End-to-end tests and browser extensions reach Next's router there.
  Object.assign(self, { next: { router, version: __SKERRY__.version } });
  paint(h("div", { id: "__next" }, h(Root, { router })), container);
}

// The DOM stays, so that the page which is merged in next can keep what the two share.
function leave(): void {
  (container.firstChild as Element).remove = () => {};
  switchStyles =
    view =
    live.refresh =
    live.leave =
      undefined;
  render(null, container);
}

/** Puts a page on screen. Without `styles` it is the first, whose HTML and styles are already there. */
export function show(next: View, styles?: (alone: boolean) => void): void {
  (switchStyles = styles)?.(!view);
  if (!view) {
    const root = document.getElementById("__next")!;
    // Preact drops leftover nodes only inside an element that it renders, so it gets a parent that holds just the root.
    container = { childNodes: [root], firstChild: root, insertBefore(): void {} } as unknown as ContainerNode;
  } else if (view.Page != next.Page) left.add(view.Page);
  view = next;
  Object.assign(live, { refresh: () => draw(), leave });
  draw(styles ? render : hydrate);
  if (styles) flushHead();
}

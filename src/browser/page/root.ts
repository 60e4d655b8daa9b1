/**
 * The Preact tree of a page that hydrates.
 * @module
 */
import "../../page/react/semantics.ts";
import { Component, type ComponentChildren, type ComponentType, type ContainerNode, h, hydrate, render } from "preact";
import { RouterContext } from "../../page/context.ts";
import { flushHead } from "../../page/head.ts";
import { options } from "../../page/internals.ts";
import { live } from "../../page/live.ts";
import { makeRouter } from "../../page/make-router.ts";
import type { NextRouter } from "../../page/router-types.ts";
import { showStyles } from "../page-styles.ts";

type Props = Record<string, unknown>;

/** What is on screen. */
export interface View {
  App: ComponentType<Props>;
  Page: ComponentType<Props>;
  props: Props;
  /** Deals with an error that no boundary of the app's caught. */
  fail(error: unknown): void;
}

let container: ContainerNode;
let view: View | undefined;
let styles: string[] | undefined;
const left = new Set<unknown>();

// A page keeps its styles for as long as it is mounted, which an exit animation prolongs.
const { unmount } = options;
options.unmount = (vnode) => {
  if (left.delete(vnode.type) && styles) showStyles(styles, true);
  unmount?.(vnode);
};

/** The app around a page, under a router. */
export function appTree({ App, Page, props }: Omit<View, "fail">, router: NextRouter): ComponentChildren {
  return h(RouterContext, { value: router }, h(App, { ...props, Component: Page, router }));
}

class Root extends Component<{ view: View; router: NextRouter }, { failed?: View }> {
  override componentDidCatch(error: Promise<unknown>): void {
    const { view } = this.props;
    const retry = () => this.setState({ failed: undefined });
    this.setState({ failed: view });
    // Something waits outside any Suspense.
    if (error?.then) error.then(retry, retry);
    else view.fail(error);
  }

  override render(): ComponentChildren {
    const { view, router } = this.props;
    return this.state.failed == view ? null : appTree(view, router);
  }
}

function draw(paint: typeof render = render): void {
  paint(h("div", { id: "__next" }, h(Root, { view: view!, router: makeRouter(live.place) })), container);
}

// Preact adopts the DOM that it finds, which is right for `_app`'s and wrong for an earlier page's.
function takeOver(): void {
  const root = document.getElementById("__next")!;
  live.leave?.();
  for (const comments = document.createTreeWalker(root, 128); comments.nextNode();) {
    const start = comments.currentNode;
    if (start.nodeValue != "page") continue;
    while (start.nextSibling && start.nextSibling.nodeValue != "/page") start.nextSibling.remove();
  }
  // Preact drops leftover nodes only inside an element that it renders, so it gets a parent that holds just the root.
  container = { childNodes: [root], firstChild: root, insertBefore(): void {} } as unknown as ContainerNode;
}

// The DOM stays, so that the page which is merged in next can keep what the two share.
function leave(): void {
  (container.firstChild as Element).remove = () => {};
  styles =
    view =
    live.refresh =
    live.leave =
      undefined;
  render(null, container);
}

/** Puts a page on screen. Without `sheets` it is the first, whose HTML and styles are already there. */
export function show(next: View, sheets?: string[]): void {
  if (sheets) showStyles(styles = sheets, !view);
  if (!view) takeOver();
  else if (view.Page != next.Page) left.add(view.Page);
  view = next;
  Object.assign(live, { refresh: () => draw(), leave });
  draw(sheets ? render : hydrate);
  if (sheets) flushHead();
}

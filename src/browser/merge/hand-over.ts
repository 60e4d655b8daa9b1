/**
 * Keeps the DOM of `_app` across a link between a page that is merged and one that hydrates.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { renderToString } from "../../react/dom-server.ts";
import type { Fiber } from "../../react/reconciler/fiber.ts";
import { fibers, nodesOf } from "../../react/reconciler/tree.ts";
import { rememberServed } from "../served.ts";
import { move } from "../waking/undo.ts";
import { morph } from "./morph.ts";
import { removeEscaped } from "./parse.ts";

// The page's first render is merged in as if a server had sent it, and the tree then hydrates on that.
live.handOver = (element) => {
  const root = document.getElementById("__next")!;
  const next = document.implementation.createHTMLDocument().body;
  removeEscaped(root);
  try {
    next.innerHTML = renderToString(element);
  } catch {
    // The render that follows meets the same error, and has the boundaries to show it.
    return;
  }
  morph(root, next, "another mode");
  return setAsideForeign(root);
};

/** Hydration knows nothing of what other scripts have added. Returns the function that puts it back. */
function setAsideForeign(root: Element): () => void {
  const holder = document.body.appendChild(document.createElement("div"));
  const moved: [node: ChildNode, parent: Element, before: ChildNode | null][] = [];
  (function visit(parent: Element): void {
    const ours = new Set(live.served!.get(parent)!.children);
    for (const node of [...parent.childNodes]) {
      if (!ours.has(node)) {
        moved.unshift([node, parent, node.nextSibling]);
        move(node, holder, null);
      } else if (node instanceof Element) visit(node);
    }
  })(root);
  return () => {
    for (const [node, parent, before] of moved) move(node, parent, before?.parentNode == parent ? before : null);
    holder.remove();
  };
}

/** Ends the tree of a page that hydrated, and takes what `_app` had rendered for the server's HTML. */
export function takeOver(root: Element): void {
  const top = [...root.childNodes].map((node) => fibers.get(node)).find(Boolean)?.root.top;
  const Page = top && findFiber(top, ({ props }) => props?.router && props.Component)?.props?.Component;
  const page = top && Page && findFiber(top, ({ type }) => type == Page);
  live.served = undefined;
  rememberServed(root);
  if (top) narrowToOwn(root, top);
  const ofPage = page ? nodesOf(page) : [];
  live.leave?.();
  for (const node of ofPage) {
    const served = live.served!.get(node.parentElement!);
    if (served) served.children = served.children.filter((other) => other != node);
    node.remove();
  }
}

function findFiber(fiber: Fiber, test: (fiber: Fiber) => unknown): Fiber | undefined {
  if (test(fiber)) return fiber;
  for (const child of fiber.children) {
    const found = findFiber(child, test);
    if (found) return found;
  }
}

/** Leaves out of the record the nodes, classes and `open` attributes that no render made. */
function narrowToOwn(element: Element, { children, props }: Fiber): void {
  const served = live.served!.get(element)!;
  if (children.length || (props!.children == null && !props!.dangerouslySetInnerHTML)) {
    const own = new Set(children.flatMap(nodesOf));
    served.children = served.children.filter((node) => own.has(node) || !(node instanceof Element));
  }
  if (!props!.open) served.attributes.delete("open");
  const className = props!.className ?? props!.class;
  if (className == null) served.attributes.delete("class");
  else served.attributes.set("class", `${className}`);
  for (const node of served.children) {
    if (fibers.has(node) && node instanceof Element) narrowToOwn(node, fibers.get(node)!);
  }
}

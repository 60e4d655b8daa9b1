/**
 * Gives an island a Preact tree of its own.
 * @module
 */
import { type ContainerNode, h, hydrate, render } from "preact";
import { RouterContext } from "../../page/rendering/context.ts";
import { live } from "../../page/router/live.ts";
import type { NextRouter } from "../../page/router/types.ts";
import { type IslandStart, rangeFrom } from "./range.ts";
import { revive } from "./revive.ts";

/** An island that is alive. */
export interface Island {
  refresh(): void;
  unmount(): void;
}

// Preact wants a parent element. This one stands for the space between two comments.
function between(range: ChildNode[]): ContainerNode {
  const end = range[range.length - 1];
  const parent = end.parentElement!;
  const childNodes = range.slice(1, -1);
  const isInside = (node: Node | null) =>
    node?.parentNode == parent && node.compareDocumentPosition(end) & Node.DOCUMENT_POSITION_FOLLOWING;
  return {
    nodeType: Node.ELEMENT_NODE,
    namespaceURI: parent.namespaceURI,
    childNodes,
    firstChild: childNodes[0],
    insertBefore: (node: Node, before: Node | null) => parent.insertBefore(node, isInside(before) ? before : end),
  } as unknown as ContainerNode;
}

/** Hydrates the island that opens at `start`, unless the page was left while its code loaded. */
export async function mount(start: IslandStart): Promise<Island | undefined> {
  let element = await revive(rangeFrom(start));
  if (!start.isConnected) return;
  const container = between(rangeFrom(start));
  // `useRouter` completes the place, so that an island which never calls it loads no router methods.
  const tree = () => h(RouterContext, { value: live.place as NextRouter }, element);
  const refresh = () => render(tree(), container);
  hydrate(tree(), container);
  start.update = (nodes) => {
    revive(nodes).then((next) => {
      element = next;
      if (start.update) refresh();
    }).catch(console.error);
    return true;
  };
  return {
    refresh,
    unmount(): void {
      start.update = undefined;
      render(null, container);
    },
  };
}

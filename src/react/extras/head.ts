/**
 * React 19 moves titles, metas and links to the head from wherever they are rendered.
 * @module
 */
import type { Fiber } from "../reconciler/fiber.ts";

/** Moves the new node of a fiber to the head, if it belongs there. */
export function hoist(fiber: Fiber): void {
  const { itemProp, onLoad, onError, rel, href, src, async, precedence, disabled } = fiber.props!;
  const node = fiber.node!;
  const { head } = node.ownerDocument;
  const type = node instanceof HTMLElement && itemProp == null && fiber.type;
  const isPlain = !onLoad && !onError && (href || src);
  const isSheet = type == "style" || (type == "link" && rel == "stylesheet");
  if (isSheet ? isPlain && precedence && disabled == null : type == "script" && isPlain && async) {
    // These are shared by all who name their URL, and stay for good. The server's copy is left where it works.
    if (node.isConnected) return;
    fiber.isHoisted = fiber.isShared = true;
    const attribute = src ? "src" : "href";
    const twins = node.ownerDocument.querySelectorAll(`${type}[${attribute}]`);
    if ([...twins].some((twin) => twin.getAttribute(attribute) == (src ?? href))) return;
    const peers = [...head.children].filter((other) => precedence && other.getAttribute("precedence") == precedence);
    head.insertBefore(node, peers.pop()?.nextSibling ?? null);
  } else if (type == "meta" || type == "title" || (type == "link" && !isSheet && isPlain && rel)) {
    fiber.isHoisted = true;
    head.insertBefore(node, type == "title" ? head.querySelector("title") : null);
  }
}

/**
 * Finds the way between fibers and their DOM.
 * @module
 */
import type { Fiber } from "./fiber.ts";

/** The fiber of each element that is mounted. */
export const fibers: WeakMap<object, Fiber> = /* @__PURE__ */ new WeakMap();

/** The siblings from `first` up to `end`, which is left out. */
export function nodesFrom(first: ChildNode | null, end?: ChildNode | null): ChildNode[] {
  const nodes = [];
  for (let node = first; node && node != end; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/** The outermost nodes of a fiber, in its parent's element. */
export function nodesOf({ node, range, children, isContainer, isHoisted }: Fiber): ChildNode[] {
  if (isContainer || isHoisted) return [];
  return node ? [node] : range ? [...nodesFrom(...range), range[1]] : children.flatMap(nodesOf);
}

/** The fiber and its ancestors, which portals do not interrupt. The innermost is first. */
export function pathFrom(start: Fiber | undefined): Fiber[] {
  const path = [];
  for (let fiber = start; fiber; fiber = fiber.parent) path.push(fiber);
  return path;
}

/** The element that holds the nodes of a fiber's children. */
export function elementFor(fiber: Fiber): Element {
  const { node } = fiber;
  if (fiber.type == "template") return (node as Node as HTMLTemplateElement).content as Node as Element ?? node;
  return node ?? (fiber.isContainer ? fiber.container : elementFor(fiber.parent!));
}

/** The first node that stays where it is, among a fiber's children from `position` on and whatever follows them. */
export function nodeAfter(fiber: Fiber, position: number): ChildNode | null {
  return firstSettled(fiber.children, position) ?? fiber.range?.[1] ??
    (fiber.node || fiber.isContainer ? null : nodeAfter(fiber.parent!, fiber.position! + 1));
}

function firstSettled(siblings: Fiber[], from: number): ChildNode | undefined {
  for (let position = from; position < siblings.length; position++) {
    const { isMoving, isContainer, isHoisted, node, range, children } = siblings[position];
    const found = !(isMoving || isContainer || isHoisted) && (node ?? range?.[0] ?? firstSettled(children, 0));
    if (found) return found;
  }
}

/** Takes a node out of the document, unless another script has. */
export function removeNode(node: Node): void {
  node.parentNode?.removeChild(node);
}

/** Whether a value is a promise or acts like one. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then == "function";
}

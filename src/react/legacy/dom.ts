/**
 * The exports that `react-dom` had until version 19.
 * @module
 */
import { render as renderIn, treeIn } from "../reconciler/roots.ts";
import { fibers } from "../reconciler/tree.ts";
import type { Fiber } from "../reconciler/fiber.ts";

function show(element: unknown, container: Element, hydrates: boolean, callback?: () => void): unknown {
  renderIn(element, container, hydrates);
  const [first] = treeIn.get(container)!.top.children;
  const result = first?.instance ?? first?.node ?? null;
  callback?.call(result);
  return result;
}

/** Shows an element in a container at once. Gives the instance of a class, or the node of a tag. */
export function render(element: unknown, container: Element, callback?: () => void): unknown {
  return show(element, container, false, callback);
}

/** The same, on the HTML in the container. */
export function hydrate(element: unknown, container: Element, callback?: () => void): unknown {
  return show(element, container, true, callback);
}

/** Ends the tree in a container. Returns whether there was one. */
export function unmountComponentAtNode(container: Element): boolean {
  treeIn.get(container)?.show(null);
  return treeIn.delete(container);
}

/** The first node that the instance of a class has rendered, even through a portal. */
export function findDOMNode(instance: object | null): Node | null {
  const first = ({ node, children }: Fiber): Node | undefined => node ?? children.map(first).find(Boolean);
  const fiber = instance && fibers.get(instance);
  return (instance as Node | null)?.nodeType ? instance as Node : fiber && first(fiber) || null;
}

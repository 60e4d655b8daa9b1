/**
 * What `react-dom/client` resolves to.
 * @module
 */
import type { Props } from "./reconciler/fiber.ts";
import { createTree, type Tree } from "./reconciler/roots.ts";
import { flushSync } from "./reconciler/scheduler.ts";

/** A tree of its own in a container. */
export interface Root {
  render(children: unknown): void;
  unmount(): void;
}

/** Starts a tree in `container`, whose content it replaces. */
export function createRoot(container: Element, options?: Props): Root {
  return rootOf(createTree(container, false, options));
}

/** Starts a tree on the HTML in `container`. */
export function hydrateRoot(container: Element, children: unknown, options?: Props): Root {
  const root = rootOf(createTree(container, true, options));
  root.render(children);
  return root;
}

function rootOf({ update }: Tree): Root {
  return { render: (children) => update(children), unmount: () => flushSync(() => update(null)) };
}

export default { createRoot, hydrateRoot };

/**
 * What `react-dom/client` resolves to.
 * @module
 */
import "./semantics.ts";
import { type ComponentChild, hydrate, render } from "preact";

/** A tree of its own in a container. */
export interface Root {
  render(children: ComponentChild): void;
  unmount(): void;
}

/** Starts a tree in `container`, whose content it replaces. */
export function createRoot(container: Element): Root {
  container.textContent = "";
  return rootIn(container);
}

/** Starts a tree on the HTML in `container`. */
export function hydrateRoot(container: Element, children: ComponentChild): Root {
  hydrate(children, container);
  return rootIn(container);
}

function rootIn(container: Element): Root {
  return { render: (children) => render(children, container), unmount: () => render(null, container) };
}

export default { createRoot, hydrateRoot };

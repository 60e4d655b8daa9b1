/**
 * `createPortal`.
 * @module
 */
import { type ComponentChildren, type FunctionComponent, h, type VNode } from "preact";
import { currentDraft } from "./reconciler/current.ts";
import type { Draft, Scope } from "./reconciler/fiber.ts";
import { descend } from "./reconciler/render.ts";

/** Each container has a component of its own, so that children mount afresh when they are given another. */
const components = /* @__PURE__ */ new WeakMap<Element, FunctionComponent>();

/** Renders children into another part of the document. Their events still travel through the component tree. */
export function createPortal(children: ComponentChildren, container: Element, key?: string): VNode {
  if (!container?.nodeType) throw Error("Target container is not a DOM element.");
  if (!components.has(container)) {
    components.set(container, function Portal(props): ComponentChildren {
      if (!__SKERRY__.browser) return null;
      const draft = currentDraft();
      Object.assign(draft.fiber, { container, isContainer: true, descend: descendElsewhere });
      return props.children;
    });
  }
  return Object.assign(h(components.get(container)!, { key }, children), {
    $$typeof: Symbol.for("react.portal"),
    containerInfo: container,
    children,
  }) as VNode;
}

// The server has rendered nothing there.
function descendElsewhere(draft: Draft, scope: Scope, output: unknown): void {
  descend(draft, { ...scope, cursor: undefined }, output);
}

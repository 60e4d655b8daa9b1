/**
 * `cloneElement`.
 * @module
 */
import { cloneElement as clone, type ComponentChildren, type VNode } from "preact";

/** Copies an element with other props and, if any are given, other children. */
export function cloneElement(
  element: VNode,
  props?: { ref?: unknown } | null,
  ...children: ComponentChildren[]
): VNode {
  if (!element?.type) return element;
  // An undefined ref leaves the element its own.
  return clone(
    element,
    props && "ref" in props && props.ref === undefined ? { ...props, ref: element.ref } : props,
    ...children,
  );
}

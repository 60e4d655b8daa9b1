/**
 * Makes Preact's elements look as React's do.
 * @module
 */
import { options, type VNode } from "preact";
import { ownStringRef } from "./legacy/string-refs.ts";

/** The mark by which libraries know an element. */
export const ELEMENT: symbol = Symbol.for(__SKERRY__.traits.isReact18 ? "react.element" : "react.transitional.element");

/** The version of React that libraries are told of. */
export const version: string = __SKERRY__.traits.isReact18 ? "18.3.1" : "19.3.1";

/** Whether a value is an element, be it from a package with a JSX run time of its own. */
export function isValidElement(value: unknown): value is VNode {
  const mark = (value as { $$typeof?: unknown } | undefined)?.$$typeof;
  return typeof mark == "symbol" && mark.description!.endsWith(".element");
}

const previous = options.vnode;
options.vnode = (vnode) => {
  const element = vnode as VNode<Record<string, unknown>> & { $$typeof?: symbol };
  const { type, props, key } = element;
  element.key = key == null ? null : `${key}`;
  element.ref ??= null;
  if (typeof type == "function") {
    const { defaultProps } = type as { defaultProps?: Record<string, unknown> };
    if ("ref" in props) element.ref = props.ref as VNode["ref"] ?? null;
    // Style libraries pass `ref: null`, which a spread of the props would put over the component's own ref.
    if (!element.ref || type.prototype?.render) delete props.ref;
    for (const name in defaultProps) if (props[name] === undefined) props[name] = defaultProps[name];
  }
  if (__SKERRY__.browser && __SKERRY__.traits.hasStringRefs) ownStringRef(element);
  // React 19 has the ref among the props, where a spread must not pick it up twice.
  if (element.ref && !("ref" in props)) {
    Object.defineProperty(props, "ref", { value: element.ref, configurable: true, writable: true });
  }
  element.$$typeof = ELEMENT;
  previous?.(vnode);
};

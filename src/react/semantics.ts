/**
 * Makes Preact's elements behave as React's do. It stands in for the element hook of preact/compat, which rewrites
 * props when an element is made: libraries that read or merge a child's `onChange` or `onFocus` would not find them.
 * Here props are translated only on their way to the DOM, and the server, which has its own writer, skips that.
 * @module
 */
import "preact/compat";
import { type InnerVNode, options } from "./internals.ts";
import { installDomProps } from "./dom-props.ts";
import { installStringRefs } from "./legacy/string-refs.ts";
import { installScheduler } from "./scheduler.ts";

/** The mark by which libraries know an element. */
export const ELEMENT: symbol = Symbol.for("react.element");

const previous = options.vnode;
options.vnode = (vnode) => {
  const element = vnode as InnerVNode;
  const { type, props } = element;
  if (typeof type == "function") {
    const { defaultProps } = type as { defaultProps?: Record<string, unknown> };
    // Style libraries pass `ref: null`, which a spread of the props would put over the component's own ref.
    if ("ref" in props && (!props.ref || type.prototype?.render)) {
      element.ref = props.ref as InnerVNode["ref"];
      delete props.ref;
    }
    for (const name in defaultProps) if (props[name] === undefined) props[name] = defaultProps[name];
  }
  // React 19 has the ref among the props, where a spread must not pick it up twice.
  if (element.ref) Object.defineProperty(props, "ref", { value: element.ref, configurable: true, writable: true });
  element.$$typeof = ELEMENT;
  previous?.(vnode);
};

if (__SKERRY__.browser) {
  installDomProps();
  installScheduler();
  if (__SKERRY__.traits.hasStringRefs) installStringRefs();
}

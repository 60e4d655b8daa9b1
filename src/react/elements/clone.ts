/**
 * `cloneElement`. Before React 19 a component's ref was `element.ref`, where older libraries look for it in order to
 * join it with their own. Here it is among the props, so they miss it, and the two are joined for them.
 * @module
 */
import { cloneElement as clone, type ComponentChildren, type Ref, type VNode } from "preact";

type AnyRef = NonNullable<Ref<unknown>>;

/** A new function at each render would be called with null and the node again. */
const joined = /* @__PURE__ */ new WeakMap<AnyRef, [added: AnyRef, both: AnyRef]>();

function join(own: AnyRef, added: AnyRef): AnyRef {
  if (joined.get(own)?.[0] != added) {
    joined.set(own, [added, (value) => {
      for (const ref of [own, added]) typeof ref == "function" ? ref(value) : ref.current = value;
    }]);
  }
  return joined.get(own)![1];
}

/** Copies an element with other props and, if any are given, other children. */
export function cloneElement(element: VNode, props?: { ref?: AnyRef }, ...children: ComponentChildren[]): VNode {
  if (!element?.type) return element;
  const own = __SKERRY__.traits.refIsOnElement && !element.ref && (element.props as typeof props)?.ref;
  return clone(
    element,
    own && props?.ref && props.ref != own ? { ...props, ref: join(own, props.ref) } : props,
    ...children,
  );
}

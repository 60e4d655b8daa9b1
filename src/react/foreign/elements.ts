/**
 * Elements that were made by a copy of React's JSX run time, which some packages bundle.
 * @module
 */
import { Fragment, h, isValidElement as isOurs, type VNode } from "preact";
import { isValidElement } from "../semantics.ts";

/** The same element has to give the same props, or it would render each time that it is passed on. */
const adopted = /* @__PURE__ */ new WeakMap<object, VNode>();

/** Our form of a value, if it is such an element. */
export function adoptElement(value: unknown): VNode | undefined {
  if (isOurs(value) || !isValidElement(value)) return;
  const element = value as VNode;
  const { type, key, ref, props } = element;
  if (!adopted.has(element)) {
    adopted.set(
      element,
      h(typeof type == "symbol" ? Fragment : type as string, { ref, ...props, key } as object) as VNode,
    );
  }
  return adopted.get(element);
}

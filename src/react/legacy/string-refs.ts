/**
 * `ref="name"` and `this.refs.name`, which React had until version 19.
 * @module
 */
import type { VNode } from "preact";
import { call } from "../reconciler/current.ts";

type Refs = Record<string, unknown>;

/** A new function at each render would be called with null and the node again. */
const setters = /* @__PURE__ */ new WeakMap<Refs, Map<string, (value: unknown) => void>>();

/** Turns a string ref into a function that fills the `refs` of the component that is making the element. */
export function ownStringRef(element: Pick<VNode, "ref">): void {
  const name: unknown = element.ref;
  const refs = typeof name == "string" && (call?.draft.fiber.instance as { refs?: Refs } | undefined)?.refs;
  if (!refs) return;
  const known = setters.get(refs) ?? new Map();
  setters.set(refs, known);
  if (!known.has(name)) known.set(name, (value: unknown) => void (value ? refs[name] = value : delete refs[name]));
  element.ref = known.get(name);
}

/**
 * Preact's private fields, named once. package.json pins the minor version that has them.
 * @module
 */
import { type ComponentChildren, options as publicOptions, type VNode } from "preact";

/** The prefix and the counter from which `useId` makes ids. */
export type IdScope = [prefix: string, next: number];

/** Preact's hooks, with the private ones. */
export const options = publicOptions as typeof publicOptions & {
  /** Before a node is diffed. */
  __b?(vnode: VNode): void;
  /** Before a component renders. */
  __r?(vnode: VNode): void;
  /** When a render has reached the DOM, before its layout effects. */
  __c?(...given: unknown[]): void;
  /** When a component throws, which is also how it waits. */
  __e(error: Partial<PromiseLike<unknown>> | undefined, vnode: VNode, ...rest: unknown[]): void;
  /** Makes hooks skip their effects. */
  __s?: boolean;
};

/** An element with the fields that renderers keep on it. */
export interface InnerVNode extends VNode<Record<string, unknown> & { children?: ComponentChildren }> {
  $$typeof?: symbol;
  /** Its DOM node. */
  __e?: Element;
  /** Its component. */
  __c?: object;
  /** Its parent. */
  __?: object;
}

/** Whether an element is a boundary that takes what its descendants wait for. */
export function isSuspense({ __c: component }: InnerVNode): unknown {
  return (component as { __c?: unknown } | undefined)?.__c;
}

/** The key of a context in the object that carries all contexts. */
export function contextKey(context: object): string {
  return (context as { __c: string }).__c;
}

/** What a context gives where there is no provider. */
export function contextDefault(context: object): unknown {
  return (context as { __: unknown }).__;
}

/** Makes ids below a component independent of the order in which the rest of the page renders. */
export function openIdScope(component: object, prefix: string): void {
  (component as { __m?: IdScope }).__m ??= [prefix, 0];
}

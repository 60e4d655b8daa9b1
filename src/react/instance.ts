/**
 * The private fields of Preact that our own hooks need to find their place in the tree.
 * @module
 */
import type { Component, VNode } from "preact";
import { useRef } from "preact/hooks";
import { options } from "./internals.ts";

/** An element that has been rendered. */
interface Placed extends VNode<Record<string, unknown>> {
  __?: Placed | null;
  __k?: (Placed | null)[] | null;
  __e?: Element | null;
  __c?: Component | null;
}

/** The instance behind the component that is rendering. */
export function useInstance(): Component {
  const hooks = options as { __h?(component: Component): void };
  const previous = hooks.__h;
  let instance: Component;
  hooks.__h = (component) => instance = component;
  useRef(null);
  hooks.__h = previous;
  return instance!;
}

/** The instance behind a component's element. */
export function instanceOf(vnode: VNode): Component | null | undefined {
  return (vnode as Placed).__c;
}

/** The tags around a component by the tree, which portals do not interrupt. The innermost is first. */
export function tagsAround(instance: Component): { type: string; props: Record<string, unknown>; node: Element }[] {
  const tags = [];
  for (let vnode = (instance as { __v?: Placed | null }).__v; vnode; vnode = vnode.__) {
    if (typeof vnode.type == "string") tags.push({ type: vnode.type, props: vnode.props, node: vnode.__e! });
  }
  return tags;
}

/** The outermost DOM nodes that a component rendered. */
export function nodesOf(instance: Component): Element[] {
  const below = (vnode?: Placed | null): Element[] =>
    typeof vnode?.type == "function" ? vnode.__k?.flatMap(below) ?? [] : vnode?.__e ? [vnode.__e] : [];
  return below((instance as { __v?: Placed }).__v);
}

/**
 * Preact's private fields, named once. package.json pins the minor version that has them.
 * @module
 */
import { type ComponentChildren, options as publicOptions, type VNode } from "preact";

/** The prefix and the counter from which `useId` makes ids. It is shaped as a parent, which is where Preact looks. */
export class IdScope {
  declare private readonly __m: [prefix: string, next: number];
  declare private boundaries: number;

  constructor(prefix: string) {
    this.__m = [prefix, 0];
    this.boundaries = 0;
  }

  /** How many ids have been taken. */
  get taken(): number {
    return this.__m[1];
  }

  set taken(count: number) {
    this.__m[1] = count;
  }

  /** The id that `useId` would give next. */
  take(): string {
    return `${this.__m[0]}-${this.__m[1]++}`;
  }

  /** A new prefix, which leaves the ids of this scope as they would be without it. */
  branch(): string {
    return `${this.__m[0]}-b${this.boundaries++}`;
  }
}

/** What Preact's hooks take for the instance of a function component on the server. */
export class Frame {
  __v: VNode;
  __n: object;
  __h: unknown[] = [];
  props: object;
  context: unknown;
  dirty = false;
  getChildContext: (() => object) | undefined = undefined;

  constructor(vnode: InnerVNode, context: unknown, contexts: object) {
    this.__v = vnode;
    this.__n = contexts;
    this.props = vnode.props;
    this.context = context;
    vnode.__c = this;
  }

  setState(): void {
    this.dirty = true;
  }

  forceUpdate(): void {}
}

/** Makes the instance of a class that of its element, on the server. */
export function adoptInstance(vnode: InnerVNode, instance: object, contexts: object): void {
  vnode.__c = Object.assign(instance, { __v: vnode, __n: contexts });
}

/** Tells Preact's hooks whose they are from now on. */
export function beginRender(vnode: InnerVNode, ids: IdScope): void {
  options.__s = true;
  vnode.__ = ids;
  options.__r!(vnode);
}

/** Tells Preact's hooks that a component has returned or thrown. */
export function endRender(vnode: InnerVNode): void {
  options.diffed!(vnode);
  // `@preact/signals` has subscribed the component, and a signal in a module would hold on to it for ever.
  if ((vnode.__c as { __$u?: unknown } | undefined)?.__$u) options.unmount!(vnode);
}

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
  (component as { __m?: [string, number] }).__m ??= [prefix, 0];
}

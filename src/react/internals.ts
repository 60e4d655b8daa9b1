/**
 * Preact's private fields, named once. package.json pins the exact version that has them.
 * @module
 */
import { type ComponentChildren, options as publicOptions, type VNode } from "preact";
import { EFFECTS } from "../shared/document/needs.ts";
import { foreign } from "./foreign/dispatcher.ts";
import { note } from "./watching.ts";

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
  // Another renderer leaves hooks that throw behind it.
  foreign.H = null;
  vnode.__ = ids;
  options.__r!(vnode);
}

/** Tells Preact's hooks that a component has returned or thrown. */
export function endRender(vnode: InnerVNode): void {
  options.diffed!(vnode);
  // `@preact/signals` has subscribed the component, and a signal in a module would hold on to it for ever.
  if ((vnode.__c as { __$u?: unknown } | undefined)?.__$u) {
    options.unmount!(vnode);
    note(EFFECTS);
  }
}

/** Preact's hooks, with the private ones. */
const options = publicOptions as typeof publicOptions & {
  /** Before a component renders. */
  __r?(vnode: VNode): void;
  /** When a hook is called, with the number of its kind. */
  __h?(component: object, index: number, kind: number): void;
  /** Makes hooks skip their effects. */
  __s?: boolean;
};

/** An element with the fields that renderers keep on it. */
export interface InnerVNode extends VNode<Record<string, unknown> & { children?: ComponentChildren }> {
  $$typeof?: symbol;
  /** Its component. */
  __c?: object;
  /** Its parent. */
  __?: object;
}

let contexts = 0;

/** Gives one of our contexts what Preact's hooks and the server's renderer look for. */
export function markContext(context: object, fallback: unknown): void {
  Object.assign(context, { __c: `__context${contexts++}`, __: fallback });
}

/** Makes a component that one of Preact's own renderers is calling the provider of a context. */
export function provideToPreact(component: object, context: object, value: unknown): void {
  Object.assign(component, {
    getChildContext: () => ({ [contextKey(context)]: { props: { value }, sub(): void {} } }),
  });
}

/** Runs a render in a browser as `@preact/signals` expects of Preact: between two hooks, with a stand-in element. */
export function asPreactRender<T>(component: { type?: unknown }, firstNode: () => unknown, render: () => T): T {
  const vnode = (component as { __v?: object }).__v ??= {
    type: component.type,
    __c: component,
    get __e(): unknown {
      return firstNode();
    },
  };
  options.__r!(vnode as VNode);
  try {
    return render();
  } finally {
    options.diffed!(vnode as VNode);
  }
}

/** Tells that package that such a component has gone. */
export function endPreactComponent(component: object): void {
  const vnode = (component as { __v?: VNode }).__v;
  if (vnode) options.unmount!(vnode);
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
  (component as Record<string, unknown>)[__SKERRY__.browser ? "ids" : "__m"] ??= [prefix, 0];
}

const HOOK_KINDS = [, "state", "state", "effect", "effect", , "handle"] as const;

/** Tells the listener of each call of a hook. Those that only compute or remember have no kind. */
export function onHook(listener: (kind: "state" | "effect" | "handle" | undefined) => void): void {
  const previous = options.__h;
  options.__h = (component, index, kind) => {
    listener(HOOK_KINDS[kind]);
    previous?.(component, index, kind);
  };
}

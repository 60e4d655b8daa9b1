/**
 * What `@preact/signals` resolves to in a browser: that package, told of our renders in the way that it expects.
 * @module
 */
import { Signal } from "@preact/signals";
import { h, options, type VNode } from "preact";
import { asPreactRender, endPreactComponent } from "../internals.ts";
import { extensions } from "../reconciler/extensions.ts";
import type { Fiber, Props } from "../reconciler/fiber.ts";
import { schedule, timing } from "../reconciler/scheduler.ts";
import { nodesOf } from "../reconciler/tree.ts";
import { ELEMENT } from "../semantics.ts";

export * from "@preact/signals";

function rerender(this: Fiber): void {
  this.isForced = true;
  schedule(this, timing.lane);
}

extensions.aroundRender = (draft, render) => {
  const fiber = Object.assign(draft.fiber, { setState: rerender });
  draft.hasChanged ||= fiber.isForced;
  return asPreactRender(fiber, () => nodesOf(fiber)[0], render);
};
const { unmounted } = extensions;
extensions.unmounted = (fiber) => {
  endPreactComponent(fiber);
  unmounted?.(fiber);
};

// A signal is an element, whose component keeps one text up to date.
Object.assign(Signal.prototype, { $$typeof: ELEMENT });

/** A tag with signals among its props, which renders again by itself when one of them changes. */
function Bound({ tag, given }: Props): VNode {
  const props = Object.entries(given).map((
    [name, value],
  ) => [name, value instanceof Signal && name != "children" ? value.value : value]);
  return h(tag, Object.fromEntries(props));
}

const previous = options.vnode;
options.vnode = (vnode) => {
  previous?.(vnode);
  const { type, props, ref } = vnode as VNode<Props>;
  if (
    typeof type != "string" || !Object.keys(props).some((name) => name != "children" && props[name] instanceof Signal)
  ) return;
  Object.assign(vnode, { type: Bound, props: { tag: type, given: { ...props, ref } }, ref: null });
};

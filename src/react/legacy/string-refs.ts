/**
 * `ref="name"` and `this.refs.name`, which React had until version 19.
 * @module
 */
import { options } from "../internals.ts";
import { instanceOf } from "../instance.ts";

type Owner = { refs?: Record<string, unknown> };

/** Turns each string ref into a function that fills the `refs` of the component that made the element. */
export function installStringRefs(): void {
  const { __r: beforeRender, vnode: created } = options;
  let owner: Owner;
  options.__r = (vnode) => {
    owner = instanceOf(vnode) as Owner;
    owner.refs ??= {};
    beforeRender?.(vnode);
  };
  options.vnode = (vnode) => {
    created?.(vnode);
    const name: unknown = vnode.ref;
    const refs = owner?.refs;
    if (typeof name == "string" && refs) vnode.ref = (value: unknown) => void (refs[name] = value ?? undefined);
  };
}

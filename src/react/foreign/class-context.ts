/**
 * `this.context`. Another renderer takes no function for a `contextType`, so there a class reads its context by itself.
 * @module
 */
import type { Props } from "../reconciler/fiber.ts";
import { foreign } from "./dispatcher.ts";

const values = /* @__PURE__ */ new WeakMap<object, unknown>();

function readsItself({ constructor, updater }: Props): boolean {
  return !!updater && !updater.isOurs && typeof (constructor as Props).contextType == "function";
}

/** The property, for the prototype of `Component`. */
export const classContext: PropertyDescriptor = {
  configurable: true,
  get(this: Props): unknown {
    try {
      if (readsItself(this) && foreign.H) {
        values.set(this, foreign.H.readContext(foreign.twinOf!((this.constructor as Props).contextType)));
      }
    } catch {
      // Outside a render, it is what the last render read.
    }
    return values.get(this);
  },
  set(this: Props, value: unknown): void {
    if (!readsItself(this)) values.set(this, value);
  },
};

/**
 * A promise among children.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { isThenable } from "../reconciler/tree.ts";
import { use } from "../use.ts";

function Awaited({ promise }: { promise: PromiseLike<unknown> }): ComponentChildren {
  return use(promise) as ComponentChildren;
}

/** The element that waits for a child, if that is a promise. */
export function elementForPromise(child: object): object | undefined {
  return isThenable(child) ? h(Awaited, { promise: child }) : undefined;
}

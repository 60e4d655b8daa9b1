/**
 * `Suspense` and `lazy`.
 * @module
 */
import { type ComponentChildren, type ComponentType, h } from "preact";
import { foreign } from "./foreign/dispatcher.ts";
import { useId } from "./hooks.ts";
import { openIdScope } from "./internals.ts";
import { useSuspense } from "./reconciler/suspense.ts";
import { withRole } from "./roles.ts";
import { use } from "./use.ts";

/** The props of `Suspense`. */
export interface SuspenseProps {
  fallback?: ComponentChildren;
  children?: ComponentChildren;
}

/** Shows `fallback` until nothing among its children is waiting. */
export function Suspense(props: SuspenseProps): ComponentChildren {
  if (foreign.H) return h(Symbol.for("react.suspense") as never, props);
  return __SKERRY__.browser ? useSuspense() : props.children;
}
if (!__SKERRY__.browser) withRole(Suspense, "suspense");

/** A component whose code loads when it first renders. The server waits for it. The compiler supplies `id`. */
export function lazy<Props>(load: () => Promise<{ default: ComponentType<Props> }>, id?: string): ComponentType<Props> {
  let loading: ReturnType<typeof load> | undefined;
  function Lazy(this: object, props: Props): ComponentChildren {
    // The server renders what it has to wait for last, which must not change any id.
    if (__SKERRY__.browser && !foreign.H) openIdScope(this, useId());
    return h(use(loading ??= load()).default, props as never);
  }
  Lazy.$$typeof = Symbol.for("react.lazy");
  return __SKERRY__.browser ? Lazy : withRole(Object.assign(Lazy, { importId: id }), "lazy");
}

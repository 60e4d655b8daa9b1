/**
 * `Suspense` and `lazy`, able to hydrate what the server streamed.
 * @module
 */
import { type Component, type ComponentChildren, type ComponentType, h } from "preact";
import { lazy as preactLazy, Suspense as Boundary } from "preact/compat";
import { useId } from "preact/hooks";
import type { PendingMarker } from "../shared/document/apply-part.ts";
import { withRole } from "./roles.ts";

/** The props of `Suspense`. */
export interface SuspenseProps {
  fallback?: ComponentChildren;
  children?: ComponentChildren;
}

// Holds hydration back while the server's fallback still stands where the children will be.
function Gate(this: Component, { id, children }: { id: string; children?: ComponentChildren }): ComponentChildren {
  const marker: PendingMarker | null = document.getElementById(`part-${id}`);
  if (!marker) return children;
  const failed = marker.hasAttribute("data-failed");
  if (!failed || !marker.arrival) {
    throw marker.arrival ??= new Promise((resolve) => failed ? resolve() : marker.wake = resolve);
  }
  // The server failed to render the children. Hydrating nothing drops its fallback, and they then render afresh.
  queueMicrotask(() => this.forceUpdate());
  return null;
}

/** Shows `fallback` until nothing among its children is waiting. */
export function Suspense({ fallback, children }: SuspenseProps): ComponentChildren {
  return h(Boundary, { fallback }, h(Gate, { id: useId() }, children));
}
if (!__SKERRY__.browser) withRole(Suspense, "suspense");

/** A component whose code loads when it first renders. The server waits for it. The compiler supplies `id`. */
export function lazy<Props>(load: () => Promise<{ default: ComponentType<Props> }>, id?: string): ComponentType<Props> {
  const component = preactLazy(load) as ComponentType<Props>;
  return __SKERRY__.browser ? component : withRole(Object.assign(component, { importId: id }), "lazy");
}

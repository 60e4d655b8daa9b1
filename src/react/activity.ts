/**
 * `Activity`: hides its children, takes their effects down and keeps their state.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { foreign } from "./foreign/dispatcher.ts";
import { useDeferredValue } from "./more-hooks.ts";
import { LAYOUT, PASSIVE } from "./reconciler/fiber.ts";
import { Hideable } from "./reconciler/hidden.ts";

/** The props of `Activity`. */
export interface ActivityProps {
  mode?: "visible" | "hidden";
  children?: ComponentChildren;
}

/** Children that start hidden are left out of the server's HTML, and rendered after the rest. */
export function Activity(props: ActivityProps): ComponentChildren {
  if (foreign.H) return h(Symbol.for("react.activity") as never, props);
  const isHidden = props.mode == "hidden";
  const children = useDeferredValue(true, isHidden ? false : undefined) || !isHidden ? props.children : null;
  return __SKERRY__.browser ? h(Hideable as never, { hides: isHidden ? LAYOUT | PASSIVE : 0 }, children) : children;
}

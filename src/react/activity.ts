/**
 * `Activity`: hides its children, takes their effects down and keeps their state.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { foreign } from "./foreign/dispatcher.ts";
import { useEffect } from "./hooks.ts";
import { LAYOUT, PASSIVE } from "./reconciler/fiber.ts";
import { Hideable } from "./reconciler/hidden.ts";

/** The props of `Activity`. */
export interface ActivityProps {
  mode?: "visible" | "hidden";
  children?: ComponentChildren;
}

/** Hidden children are left out of the server's HTML, and in a browser render after everything else. */
export function Activity(props: ActivityProps): ComponentChildren {
  if (foreign.H) return h(Symbol.for("react.activity") as never, props);
  const isHidden = props.mode == "hidden";
  if (__SKERRY__.browser) return h(Hideable as never, { hides: isHidden ? LAYOUT | PASSIVE : 0 }, props.children);
  // The browser has work to do here, which an effect says to whoever watches the render.
  if (isHidden) useEffect(() => {});
  return isHidden ? null : props.children;
}

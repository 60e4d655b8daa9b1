/**
 * `Activity`: hides its children and keeps their state.
 * @module
 */
import type { Component, ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { nodesOf } from "./instance.ts";

/** The props of `Activity`. */
export interface ActivityProps {
  mode?: "visible" | "hidden";
  children?: ComponentChildren;
}

/** Children that start hidden are first rendered when they are shown. */
export function Activity(this: Component, { mode, children }: ActivityProps): ComponentChildren {
  const [state] = useState({ wasShown: false });
  state.wasShown ||= mode != "hidden";
  useLayoutEffect(() => {
    const styles = mode == "hidden" ? nodesOf(this).flatMap((node) => (node as HTMLElement).style ?? []) : [];
    const before = styles.map((style) => style.display);
    for (const style of styles) style.setProperty("display", "none", "important");
    return () => styles.forEach((style, index) => style.setProperty("display", before[index]));
  });
  return state.wasShown ? children : null;
}

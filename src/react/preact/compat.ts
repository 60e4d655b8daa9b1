/**
 * What `preact/compat` resolves to: `react` and `react-dom` in one, and the few names that are Preact's own.
 * @module
 */
import dom from "../dom.ts";
import { useErrorBoundary } from "../hooks.ts";
import react from "../index.ts";
import { isElement, isFragment } from "../is.ts";

export * from "../api.ts";
export * from "../dom-api.ts";
export { version } from "../semantics.ts";
export { isElement, isFragment, useErrorBoundary };

/** Whether a component was made by `memo`. */
export function isMemo(type?: { $$typeof?: symbol }): boolean {
  return type?.$$typeof == Symbol.for("react.memo");
}

export default /* @__PURE__ */ (() => ({ ...react, ...dom, isElement, isFragment, isMemo, useErrorBoundary }))();

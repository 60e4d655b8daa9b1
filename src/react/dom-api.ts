/**
 * Every export of `react-dom`.
 * @module
 */
import "./semantics.ts";

export { findDOMNode, hydrate, render, unmountComponentAtNode, unstable_batchedUpdates, version } from "preact/compat";
export { createRoot, hydrateRoot } from "./dom-client.ts";
export { useFormStatus } from "./forms/status.ts";
export { createPortal } from "./portal.ts";
export * from "./resources.ts";
export { flushSync } from "./scheduler.ts";
export { useActionState as useFormState } from "./transitions.ts";

/** Resets a form's fields. */
export function requestFormReset(form: HTMLFormElement): void {
  form.reset();
}

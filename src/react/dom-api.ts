/**
 * Every export of `react-dom`.
 * @module
 */
export { createRoot, hydrateRoot } from "./dom-client.ts";
export { requestFormReset, useFormStatus } from "./forms/status.ts";
export * from "./legacy/dom.ts";
export { createPortal } from "./portal.ts";
export { flushSync } from "./reconciler/scheduler.ts";
export * from "./host/resources.ts";
export { version } from "./semantics.ts";
export { useActionState as useFormState } from "./transitions.ts";
export { browser } from "./use.ts";

/** Updates are always batched. */
export function unstable_batchedUpdates<Argument, Result>(
  run: (argument: Argument) => Result,
  argument: Argument,
): Result {
  return run(argument);
}

/**
 * Every export of `react-dom`.
 * @module
 */
import { flushIfEager, withTiming } from "./reconciler/scheduler.ts";

export { createRoot, hydrateRoot } from "./dom-client.ts";
export { requestFormReset, useFormStatus } from "./forms/status.ts";
export * from "./legacy/dom.ts";
export { createPortal } from "./portal.ts";
export { flushSync } from "./reconciler/scheduler.ts";
export * from "./host/resources.ts";
export { version } from "./semantics.ts";
export { useActionState as useFormState } from "./transitions.ts";
export { browser } from "./use.ts";

/** Renders the updates that `run` makes together. From React 18 on, that is so anyway. */
export function unstable_batchedUpdates<Argument, Result>(
  run: (argument: Argument) => Result,
  argument: Argument,
): Result {
  try {
    return withTiming({ isBatched: true }, () => run(argument));
  } finally {
    flushIfEager();
  }
}

/**
 * Hydrates a part of the page that can succeed, wait or fail by itself: a root, a `Suspense` or a dormant component.
 * @module
 */
import { expectEnd, MISMATCH } from "./claim.ts";
import { afterCommit } from "./current.ts";
import { errorInfo, failureOf } from "./errors.ts";
import { extensions } from "./extensions.ts";
import { type Draft, type Fiber, RETRY, type Scope, UNCHANGED } from "./fiber.ts";
import { descend, rollBack } from "./render.ts";
import { schedule } from "./scheduler.ts";
import { elementFor, isThenable } from "./tree.ts";

/** What each dormant part was first given, which is what the server had. */
const firstInputs = /* @__PURE__ */ new WeakMap<Fiber, unknown[]>();

/** Renders a fiber again when any of these has settled. */
export function retryAfter(fiber: Fiber, waits: PromiseLike<unknown>[]): void {
  function retry(): void {
    fiber.isForced = true;
    schedule(fiber, RETRY);
  }
  for (const wait of new Set(waits)) wait.then(retry, retry);
}

/**
 * Hydrates `output` against the HTML of a dormant fiber. If something in it waits, the fiber stays dormant. Returns
 * false if the HTML is of no use, and the caller has to render afresh.
 */
export function hydrateOutput(draft: Draft, scope: Scope, output: unknown): boolean {
  const { fiber } = draft;
  const { range, container } = fiber;
  const inputs = [fiber.parent ? draft.props : draft.hooks[0].value, ...scope.contexts.values()];
  if (!firstInputs.has(fiber)) firstInputs.set(fiber, inputs);
  if (output === UNCHANGED || draft.staysDormant) {
    fiber.below = 0;
    return draft.staysDormant = true;
  }
  const isStale = scope.cursor?.isStale || firstInputs.get(fiber)!.some((input, at) => !Object.is(input, inputs[at]));
  const cursor = range
    ? { next: range[0].nextSibling, end: range[1], isStale, isLenient: scope.cursor?.isLenient }
    : { next: container.firstChild, isStale, isShared: true };
  const before = scope.undo.length;
  fiber.ids![1] = 0;
  try {
    descend(draft, { ...scope, cursor }, output);
    expectEnd(cursor);
    return true;
  } catch (thrown) {
    const failure = failureOf(thrown, fiber);
    const { error } = failure;
    rollBack(scope, before);
    draft.children = undefined;
    fiber.below = fiber.ids![1] = 0;
    if (isThenable(error)) {
      afterCommit(draft, () => retryAfter(fiber, [error]));
      return draft.staysDormant = true;
    }
    draft.replacesHtml = true;
    if (error == MISMATCH && !isStale) {
      const report = fiber.root.options.onRecoverableError;
      afterCommit(draft, () => report?.(Error("Hydration failed."), errorInfo(failure)));
      if (__SKERRY__.dev && extensions.mismatched) {
        draft.before = () => afterCommit(draft, extensions.mismatched!(elementFor(fiber)));
      }
    }
    return false;
  }
}

/** Hydrates `output`, or else renders it afresh. This is how a root and a dormant component descend. */
export function hydrateOrReplace(draft: Draft, scope: Scope, output: unknown): void {
  if (!draft.fiber.isDormant || !hydrateOutput(draft, scope, output)) {
    descend(draft, { ...scope, cursor: undefined }, output);
  }
}

/**
 * Takes errors to the boundaries that show them.
 * @module
 */
import { afterCommit } from "./current.ts";
import { extensions } from "./extensions.ts";
import { type ComponentType, type Draft, Failure, type Fiber, URGENT } from "./fiber.ts";
import { schedule } from "./scheduler.ts";
import { pathFrom } from "./tree.ts";

/** What was thrown, as a failure of `fiber` unless it is one already. */
export function failureOf(thrown: unknown, fiber: Fiber): Failure {
  return thrown instanceof Failure ? thrown : new Failure(thrown, fiber);
}

/** Has the nearest boundary show an error that was thrown outside a render. */
export function fail(fiber: Fiber, error: unknown): void {
  const boundary = pathFrom(fiber.parent).find(({ catches, isGone }) => catches && !isGone);
  if (!boundary) return reportError(error);
  (boundary.failures ??= []).push(new Failure(error, fiber));
  schedule(boundary, URGENT, true);
}

/** Runs a component's code during a commit, which an error does not stop. */
export function attempt(fiber: Fiber, run: () => void): void {
  try {
    run();
  } catch (error) {
    fail(fiber, error);
  }
}

/** What React gives beside an error. */
export function errorInfo({ fiber }: Failure): { componentStack: string } {
  const names = pathFrom(fiber).map(({ type }) =>
    typeof type == "string" ? type : (type as ComponentType)?.displayName ?? type?.name
  );
  return { componentStack: names.map((name) => `\n    at ${name || "<anonymous>"}`).join("") };
}

/** Has the commit of a boundary call `report` for each error that it shows. */
export function reportCaught(draft: Draft, report: (error: unknown, info: object) => void): void {
  for (const failure of draft.caught ?? []) {
    afterCommit(draft, () => {
      if (__SKERRY__.dev) extensions.failed?.(failure.error);
      report(failure.error, errorInfo(failure));
    });
  }
}

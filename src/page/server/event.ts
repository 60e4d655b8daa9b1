/**
 * Work that outlasts the response.
 * @module
 */
import { scopes } from "./scope.ts";

/** The second argument of middleware and of edge handlers. */
export class NextFetchEvent {
  /** Lets the work finish after the response has gone, and logs its failure. */
  readonly waitUntil: (work: Promise<unknown>) => void;

  constructor(waitUntil: (work: Promise<unknown>) => void) {
    this.waitUntil = waitUntil;
  }

  /** Does nothing: an error in middleware never lets a request through. */
  passThroughOnException(): void {}
}

/** Runs a task without holding up the response. Outside a route handler a worker may stop first: use `waitUntil`. */
export function after(task: Promise<unknown> | (() => unknown)): void {
  const work = typeof task === "function" ? new Promise((resolve) => setTimeout(resolve)).then(task) : task;
  const scope = scopes.storage?.getStore();
  if (scope) scope.waitUntil(work);
  else work.catch(console.error);
}

/** Resolves at once, since a handler always runs for a real request. */
export function connection(): Promise<void> {
  return Promise.resolve();
}

/**
 * Work that outlasts the response.
 * @module
 */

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

/** Runs a task without holding up the response. A worker may stop before it ends: there, use `waitUntil`. */
export function after(task: Promise<unknown> | (() => unknown)): void {
  const work = typeof task === "function" ? new Promise((resolve) => setTimeout(resolve)).then(task) : task;
  work.catch(console.error);
}

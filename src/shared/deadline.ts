/**
 * Gives up waiting for work that takes too long.
 * @module
 */

/** The error of work that missed its deadline. */
export class DeadlineError extends Error {
  override name = "DeadlineError";
}

/** Settles as `work` does, or rejects after `ms` with a message that begins with `what`. The work itself goes on. */
export function withDeadline<T>(work: Promise<T>, ms: number, what: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new DeadlineError(`${what} took more than ${ms / 1000} s`)), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

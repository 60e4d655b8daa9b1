/**
 * Stands in for webpack's hooks: it lists what plugins tap, and calls them when asked to.
 * @module
 */

/** A function that a plugin gave to a hook. */
export type Listener = (...args: unknown[]) => unknown;

/** One listener, with the name of its hook. */
export interface Tap {
  hook: string;
  run: Listener;
}

/** A file of the output. */
export interface Source {
  source(): string | Uint8Array;
  size?(): number;
}

/** A file with this content. */
export function sourceOf(content: string | Uint8Array): Source {
  return { source: () => content, size: () => Buffer.byteLength(content) };
}

/** Hooks of any name, which list what taps them. */
export function recording(taps: Tap[]): object {
  return new Proxy({}, {
    get(_, hook: string): object {
      const tap = (_options: unknown, run: Listener) => void taps.push({ hook, run });
      const tapAsync = (options: unknown, run: Listener) =>
        tap(
          options,
          (...args) => new Promise((done, fail) => run(...args, (error: unknown) => error ? fail(error) : done(0))),
        );
      return { tap, tapPromise: tap, tapAsync };
    },
  });
}

/** Calls the listeners of these hooks, one after the other. */
export async function call(taps: Tap[], hooks: string[], ...args: unknown[]): Promise<void> {
  for (const name of hooks) for (const { hook, run } of taps) if (hook === name) await run(...args);
}

/**
 * Where a renderer that is built on `react-reconciler` puts its own hooks while it renders.
 * @module
 */

// deno-lint-ignore no-explicit-any
type AnyHook = (...args: any[]) => any;

/** React's shared internals, by React's names: `H` is the hooks. */
export const foreign: { H: Record<string, AnyHook> | null; twinOf?(context: object): { type: object } } = { H: null };

/** A hook that gives way to that of such a renderer. */
export function routed<T>(name: string, own: T): T {
  return ((a: unknown, b: unknown, c: unknown) =>
    (foreign.H?.[name] ?? own as (...args: unknown[]) => unknown)(a, b, c)) as T;
}

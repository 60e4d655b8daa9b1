/**
 * One more private field of Preact's. It stands apart from `internals.ts` because its user runs without Preact.
 * @module
 */

/** Makes the listeners that Preact left on a node do nothing. */
export function dropListeners(node: Node): void {
  (node as { __e?: object }).__e = undefined;
}

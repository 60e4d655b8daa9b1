/**
 * Loads the code that undoes other scripts' changes, for the few pages that have any.
 * @module
 */
import type { Changes } from "../../page/router/live.ts";

/** Restores the DOM that the server sent, and returns the function that makes the changes again. */
export type Undo = () => () => void;

/** Gives nothing if there is nothing to undo. */
export async function undoerOf(changes: Changes | undefined): Promise<Undo | undefined> {
  // Without that code, hydration finds a mismatch and renders afresh.
  const code = changes?.records.length ? await import("./undo.ts").catch(() => {}) : undefined;
  return code ? () => code.undoChanges(changes!) : undefined;
}

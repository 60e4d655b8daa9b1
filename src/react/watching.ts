/**
 * How code that runs in a server's render says that it will need a browser. The renderer keeps one watch for the root
 * of a page that wakes, and one for each boundary in it.
 * @module
 */
import type { Needs } from "../shared/document/needs.ts";

/** What one part of a page has been seen to do. */
export interface Watch {
  needs: Needs;
  /** The `dynamic()` components that it rendered. */
  dynamicIds?: string[];
}

/** Rendering is synchronous, so the watch that is set here is that of the code which runs. */
export const watching: { current: Watch | undefined } = { current: undefined };

/** Adds to the needs of the part that is being rendered. */
export function note(needs: Needs): void {
  if (watching.current !== undefined) watching.current.needs |= needs;
}

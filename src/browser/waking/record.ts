/**
 * Records what other scripts do to HTML that is asleep. Had it been hydrated at once, they would have come second.
 * @module
 */
import type { Changes } from "../../page/router/live.ts";

/** Something animated would fill the memory. Beyond this, hydration finds a mismatch and renders afresh. */
const MOST_RECORDS = 5000;

/** Starts recording inside these nodes. */
export function recordChanges(nodes: Node[]): Changes {
  const records: MutationRecord[] = [];
  const observer = new MutationObserver((more) => records.length < MOST_RECORDS && records.push(...more));
  for (const node of nodes) observer.observe(node, { subtree: true, childList: true, characterDataOldValue: true });
  return { observer, records };
}

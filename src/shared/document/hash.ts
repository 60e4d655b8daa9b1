/**
 * Short names for texts, the same on a server and in a browser.
 * @module
 */

/** A 53-bit hash, wide enough that two sets of values on a page do not share a class. */
export function hashOf(text: string): string {
  let low = 0x811c9dc5;
  let high = 0;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x1000193);
    high = Math.imul(high + (low >>> 7), 0x5bd1e995);
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36);
}

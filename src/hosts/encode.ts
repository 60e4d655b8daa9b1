/**
 * Turns a long page into UTF-8 once. Left as text, Node and Deno would do it for the hash, the length and the write.
 * @module
 */

const SCRATCH_BYTES = 2 ** 20;
// A UTF-16 unit takes three bytes at most.
const LONGEST = SCRATCH_BYTES / 3;

const encoder = new TextEncoder();
let scratch: Uint8Array | undefined;

/** The text's bytes, good until the next call. One buffer serves again, since finding the length would cost a pass. */
export function borrowBytes(text: string): Uint8Array {
  if (text.length > LONGEST) return encoder.encode(text);
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  return scratch.subarray(0, encoder.encodeInto(text, scratch).written);
}

/** The text's bytes, to keep. */
export function encode(text: string): Uint8Array {
  return borrowBytes(text).slice();
}

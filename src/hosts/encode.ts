/**
 * Turns a long page into UTF-8 once. Left as text, Node and Deno would do it for the hash, the length and the write.
 * @module
 */

const SCRATCH_BYTES = 2 ** 20;
// A UTF-16 unit takes three bytes at most.
const LONGEST = SCRATCH_BYTES / 3;

const encoder = new TextEncoder();
let scratch: Uint8Array | undefined;

/** Encodes through one buffer that is used again, since finding the length first would cost a second pass. */
export function encode(text: string): Uint8Array {
  if (text.length > LONGEST) return encoder.encode(text);
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  return scratch.slice(0, encoder.encodeInto(text, scratch).written);
}

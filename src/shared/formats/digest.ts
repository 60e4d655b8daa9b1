/**
 * A quick checksum that is the same on every runtime. It finds damage and names content, but resists no attacker.
 * @module
 */

/** 64 bits of checksum, in hex. */
export function digest(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const words = bytes.length & ~3;
  let high = 0x3c6ef372 ^ bytes.length;
  let low = 0x510e527f;
  for (let at = 0; at < bytes.length; at += at < words ? 4 : 1) {
    const value = at < words ? view.getInt32(at, true) : bytes[at];
    high = Math.imul(high ^ value, 0x85ebca6b);
    high = (high << 13 | high >>> 19) + low | 0;
    low = Math.imul(low + value | 0, 0xc2b2ae35);
    low ^= low >>> 15;
  }
  return hex(high ^ Math.imul(low, 0x27d4eb2f)) + hex(low);
}

function hex(word: number): string {
  return (word >>> 0).toString(16).padStart(8, "0");
}

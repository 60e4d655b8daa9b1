/**
 * Short names for content.
 * @module
 */
import { createHash } from "node:crypto";

/** A short hash that is safe in file names, URLs and CSS class names. */
export function shortHash(content: string | Uint8Array, length = 8): string {
  return createHash("sha1").update(content).digest("hex").slice(0, length);
}

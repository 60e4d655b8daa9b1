/**
 * Code that does nothing but weigh, so that a component is worth a boundary.
 * @module
 */
import { createHash } from "node:crypto";

/** An expression of about 13 kB that gzip cannot shrink much. Its value is 0, and it differs for each name. */
export function ballast(name: string): string {
  const text = Array.from({ length: 150 }, (_, at) => createHash("sha512").update(name + at).digest("base64")).join("");
  return `"${text}".indexOf("")`;
}

/**
 * The decoder for rich props, in a chunk of its own.
 * @module
 */
import { unflatten } from "devalue";

/** The value that parsed JSON stands for. */
export function decode<T>(parsed: T): T {
  const rich = (parsed as { __rich?: unknown[] }).__rich;
  return rich ? unflatten(rich) : parsed;
}

/**
 * Tells whether what a sleeping boundary was given has really changed. A parent makes new objects and elements each
 * time it renders, and may change old ones in place, so identity says neither.
 * @module
 */
import { isValidElement } from "preact";

/** Beyond this many values, objects are compared by identity. */
const MOST_VALUES = 20_000;
/** A handler is not called while rendering, and the latest one is used when the boundary wakes. */
const HANDLER = /^on(?!Render)[A-Z]/;

/** All that a render could read in a value, as a flat list. */
export function snapshotOf(start: unknown): unknown[] {
  const flat: unknown[] = [];
  const seen = new Map<object, number>();
  const queue = [start];
  for (const value of queue) {
    if (typeof value != "object" || !value || value instanceof Node || queue.length > MOST_VALUES) flat.push(value);
    else if (seen.has(value)) flat.push(seen.get(value));
    else {
      seen.set(value, seen.size);
      const entries = entriesOf(value);
      // An instance may keep its state where nothing can see it.
      flat.push(entries.length || Array.isArray(value) || value.constructor == Object ? entries.length : value);
      for (const [key, item] of entries) queue.push(key, HANDLER.test(key as string) ? typeof item : item);
    }
  }
  return flat;
}

function entriesOf(value: object): [key: unknown, value: unknown][] {
  if (isValidElement(value)) return Object.entries({ type: value.type, key: value.key, props: value.props });
  if (value instanceof Date) return [["time", value.getTime()]];
  return value instanceof Map || value instanceof Set ? [["entries", [...value]]] : Object.entries(value);
}

/** Whether two snapshots are of values that render alike. */
export function isSame(before: unknown[], after: unknown[]): boolean {
  return before.length == after.length && before.every((value, at) => Object.is(value, after[at]));
}

/**
 * In an island's props, the server sends a stand-in for each signal and each piece of JSX.
 * @module
 */

/** Replaces, in place and at any depth, each object that has the key `tag`. */
export function replaceStandIns<T>(root: object, tag: string, make: (standIn: T) => unknown): void {
  const seen = new Map<unknown, unknown>();
  function visit(value: unknown): unknown {
    if (!value || typeof value != "object") return value;
    if (seen.has(value)) return seen.get(value);
    seen.set(value, value);
    if (value instanceof Map) value.forEach((item, key) => value.set(key, visit(item)));
    else if (Array.isArray(value) || value.constructor == Object) {
      for (const [key, item] of Object.entries(value)) Reflect.set(value, key, visit(item));
      if (tag in value) seen.set(value, make(value as T));
    }
    return seen.get(value);
  }
  visit(root);
}

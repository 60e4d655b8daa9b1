/**
 * Query strings, in the shape that Next.js gives them.
 * @module
 */

/** A repeated key holds an array. */
export type Query = Record<string, string | string[] | undefined>;

/** Parses a query string, with or without its `?`. */
export function parseQuery(search: string): Query {
  const query: Query = {};
  new URLSearchParams(search).forEach((value, key) => addToQuery(query, key, value));
  return query;
}

/** Adds one pair. A `__proto__` key is dropped, since assigning it would change the object's prototype. */
export function addToQuery(query: Query, key: string, value: string): void {
  if (key == "__proto__") return;
  const known = Object.prototype.hasOwnProperty.call(query, key) ? query[key] : undefined;
  if (Array.isArray(known)) known.push(value);
  else query[key] = known == null ? value : [known, value];
}

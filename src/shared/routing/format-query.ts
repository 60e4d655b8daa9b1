/**
 * Writes query strings. It stands apart from parsing, which is all that the router's first half needs.
 * @module
 */

/** Returns the query string with its `?`, or nothing for an empty query. Values that are not scalars become empty. */
export function formatQuery(query: Record<string, unknown>): string {
  const pairs = new URLSearchParams();
  for (const key in query) {
    for (const value of [query[key]].flat()) {
      pairs.append(key, /^(str|num|boo|big)/.test(typeof value) && value === value ? `${value}` : "");
    }
  }
  return `${pairs}` && `?${pairs}`;
}

/**
 * Where Next.js keeps its notes on a request. Libraries look there and do without, as they have to here.
 * @module
 */

/** The key of those notes, which no request of Skerry's has. */
export const NEXT_REQUEST_META: symbol = Symbol.for("NextInternalRequestMeta");

/** All the notes, or one of them. */
export function getRequestMeta(_request: object, key?: string): object | undefined {
  return key === undefined ? {} : undefined;
}

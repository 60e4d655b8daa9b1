/**
 * Reads what `shared/props/codec.ts` encoded.
 * @module
 */

/** Returns the value. The decoder for rich props is fetched only by a page that has some. */
export async function decodeProps<T>(parsed: T): Promise<T> {
  return (parsed as { __rich?: unknown } | undefined)?.__rich
    ? (await import("./rich-props.ts")).decode(parsed)
    : parsed;
}

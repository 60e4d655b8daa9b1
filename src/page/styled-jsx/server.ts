/**
 * `styled-jsx/server`, with which a `_document` of Next.js 11 or older moves a page's styles into its head. Here
 * styles belong to the render and the document's `Head` always writes them, so none are left over to move.
 * @module
 */
import type { VNode } from "preact";

/** The style tags that the document would not write by itself. */
export default function flush(_options?: { nonce?: string }): VNode[] {
  return [];
}

/** The same, as HTML. */
export function flushToHTML(_options?: { nonce?: string }): string {
  return "";
}

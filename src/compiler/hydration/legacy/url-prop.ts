/**
 * The `url` prop holds the query, which for a prerendered page only a browser knows.
 * @module
 */
import { readText } from "../../base/text.ts";

/** Whether a page's source takes `url` from its props, or passes them all on. */
export function mayReadUrlProp(file: string): boolean {
  return /\bprops\.url\b|[{,]\s*url\s*[,}:=]|\.{3}(this\.)?props\b/.test(readText(file));
}

/**
 * What a page needs besides its code: its props if it hydrates, else its HTML.
 * @module
 */
import type { TableRoute } from "../../shared/document/page-data.ts";
import { type Address, dataUrl } from "./urls.ts";

const KEEP_MS = 300_000;

/** The responses that were fetched ahead, by URL. */
export const early: Map<string, Promise<Response>> = new Map();

/** The URL to fetch for a page, if any. */
export function sourceOf({ mode, kind }: TableRoute, url: Address): string | false {
  return mode == "page" ? /^ss/.test(kind) && dataUrl(url) : url.pathname + url.search;
}

/** Keeps a response for the next navigation to `source`. */
export function keep(source: string, request: () => Promise<Response>): void {
  if (early.has(source)) return;
  early.set(source, request());
  setTimeout(() => early.delete(source), KEEP_MS);
}

/**
 * Fetches what a page needs besides its code: its props if it hydrates, else its HTML.
 * @module
 */
import type { TableRoute } from "../../shared/page-data.ts";
import { type Address, dataUrl } from "./urls.ts";

const KEEP_MS = 300_000;

const early = new Map<string, Promise<Response>>();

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

/** A kept response, which serves one navigation, or else a new one. */
export function take(source: string, signal?: AbortSignal): Promise<Response> {
  const kept = early.get(source) ?? Promise.reject();
  early.delete(source);
  // A redirect to another site is for the document to follow.
  return kept.catch(() => fetch(source, { signal, mode: "same-origin" }));
}

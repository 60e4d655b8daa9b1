/**
 * Fetches a page's props or HTML for a navigation. It is apart from `data.ts`, which every page loads.
 * @module
 */
import { early } from "./data.ts";

/** A kept response, which serves one navigation, or else a new one. */
export function take(source: string, signal?: AbortSignal): Promise<Response> {
  const kept = early.get(source) ?? Promise.reject();
  early.delete(source);
  // A redirect to another site is for the document to follow.
  return kept.catch(() => fetch(source, { signal, mode: "same-origin" }));
}

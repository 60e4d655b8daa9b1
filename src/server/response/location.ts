/**
 * The one place where a `Location` header is built.
 * @module
 */
import { PRIVATE, respond } from "./respond.ts";
import type { Visit } from "../site.ts";

/**
 * Makes text fit for a `Location` header. Controls, spaces and letters outside ASCII are escaped, and so is a
 * backslash, which browsers would read as a slash: `/\evil.example` stays a path on this site.
 */
export function safeLocation(text: string): string {
  return text.toWellFormed().replace(/[^!-[\]-~]+/g, encodeURIComponent);
}

/** Redirects the visitor. A data request is told in its body, because `fetch` would follow a real redirect unseen. */
export function redirect(
  visit: Visit,
  location: string,
  status: number,
  cacheControl: string | undefined = visit.guarded ? PRIVATE : undefined,
): Response | Promise<Response> {
  const safe = safeLocation(location);
  if (!visit.isData) {
    const headers = { location: safe, ...cacheControl && { "cache-control": cacheControl } };
    return respond(visit, { status, headers, body: null });
  }
  return respond(visit, {
    status: 200,
    headers: { "content-type": "application/json", "cache-control": "private, no-store" },
    body: JSON.stringify({ __redirect: safe }),
  });
}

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

/** The headers of a redirect whose body is its location. `Refresh` is for clients that do not know the status 308. */
export function redirectHeaders(location: string, status: number): Record<string, string> {
  return {
    location,
    "content-type": "text/plain; charset=utf-8",
    ...status === 308 && { refresh: `0;url=${location}` },
  };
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
    const headers = { ...redirectHeaders(safe, status), ...cacheControl && { "cache-control": cacheControl } };
    return respond(visit, { status, headers, body: safe });
  }
  return respond(visit, {
    status: 200,
    headers: { "content-type": "application/json", "cache-control": "private, no-store", "x-nextjs-redirect": safe },
    body: JSON.stringify({ __redirect: safe }),
  });
}

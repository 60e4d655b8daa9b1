/**
 * How a response tells the server to go on, to rewrite, or to change the request's headers. It does so in its own
 * headers, because libraries that wrap middleware read and copy them there. They are never read from a request.
 * @module
 */

/** Starts the name of every such header. None is sent to the visitor. */
export const SIGNAL_PREFIX = "x-middleware-";
/** Go on to the route. */
export const NEXT = "x-middleware-next";
/** Go on to the URL in this header. */
export const REWRITE = "x-middleware-rewrite";

const OVERRIDES = "x-middleware-override-headers";
const OVERRIDE = "x-middleware-request-";

/** What middleware asked for. */
export interface Signals {
  /** False when the response itself is the answer. */
  passes: boolean;
  rewrite?: string;
  requestHeaders?: Headers;
}

/** Records in a response's headers that the request goes on with these headers and no others. */
export function overrideRequest(headers: Headers, requestHeaders: Headers): void {
  for (const [name, value] of requestHeaders) headers.set(OVERRIDE + name, value);
  headers.set(OVERRIDES, [...requestHeaders.keys()].join(","));
}

/** Reads what middleware returned. A response that was fetched from another server is only ever an answer. */
export function readSignals(response: Response | undefined): Signals {
  if (!response || response.url) return { passes: !response };
  const { headers } = response;
  const rewrite = headers.get(REWRITE) ?? undefined;
  const redirects = headers.has("location") && response.status >= 300 && response.status < 400;
  const names = headers.get(OVERRIDES)?.split(",").map((name) => name.trim()).filter(Boolean);
  const kept = names?.filter((name) => headers.has(OVERRIDE + name));
  return {
    passes: rewrite !== undefined || (headers.has(NEXT) && !redirects),
    rewrite,
    requestHeaders: kept && new Headers(kept.map((name): [string, string] => [name, headers.get(OVERRIDE + name)!])),
  };
}

/**
 * Makes the requests that middleware and web handlers get. Their URLs come from the parsed visit, so they name the
 * very path that the router serves.
 * @module
 */
import { NextRequest } from "../../page/server/request.ts";
import { SIGNAL_PREFIX } from "../../page/server/signals.ts";
import { traitsOf } from "../../shared/legacy/traits.ts";
import type { Visit } from "../site.ts";
import { forwardedHeaders } from "./forwarded.ts";
import { fullPath, pathWithSlash } from "./url.ts";
import { isRead } from "./visit.ts";

type Body = ReadableStream<Uint8Array> | null | undefined;

/** The visit as a `NextRequest`. A data request has the URL of its page. */
export function createNextRequest(visit: Visit, body: Body, search = visit.search): NextRequest {
  const { request, site, connection, defaultLocale } = visit;
  const { basePath, trailingSlash, i18n, nextVersion } = site.manifest.settings;
  // An app that echoes request headers in its response must not let a visitor speak for its middleware.
  const headers = new Headers([...request.headers].filter(([name]) => !name.startsWith(SIGNAL_PREFIX)));
  for (const [name, value] of Object.entries(forwardedHeaders(visit))) headers.set(name, value);
  if (visit.isData) headers.set("x-nextjs-data", "1");
  else headers.delete("x-nextjs-data");

  const url = ownOrigin(visit) + fullPath(visit, pathWithSlash(visit), "always") + search;
  const { cookiesAreStrings } = traitsOf(nextVersion);
  const nextConfig = {
    basePath,
    trailingSlash,
    cookiesAreStrings,
    i18n: i18n && { ...i18n, defaultLocale: defaultLocale! },
  };
  const init = { method: request.method, headers, body, duplex: "half", nextConfig, ip: connection.remoteAddress?.() };
  return withSignalOf(request, new NextRequest(url, init));
}

/** A request like this one but for some of its parts. */
export function copyRequest(request: Request, parts: { url?: string; headers?: Headers; body?: Body }): Request {
  const { url = request.url, headers = request.headers, body = bodyOf(request) } = parts;
  const init = { method: request.method, headers, body, duplex: "half" };
  return withSignalOf(request, new Request(url, init));
}

/** The body to pass on with a request. */
export function bodyOf(request: Request): Body {
  return isRead(request.method) ? null : request.body;
}

/**
 * Where the server listens, if the runtime says. Code that fetches or rewrites to a URL made from `request.url` then
 * cannot be steered by the `Host` header.
 */
export function ownOrigin({ request, connection }: Visit): string {
  const origin = connection.origin ?? new URL(request.url).origin;
  return request.headers.get("x-forwarded-proto")?.includes("https") ? origin.replace(/^http:/, "https:") : origin;
}

/** Makes a location on this server relative, so that it holds under whatever name the visitor knows the site by. */
export function relativeTo(origin: string, location: string): string {
  return location.startsWith(`${origin}/`) ? location.slice(origin.length).replace(/^\/+/, "/") : location;
}

/** A `waitUntil` that reports failures. */
export function waitUntilFor(visit: Visit): (work: Promise<unknown>) => void {
  return (work) => {
    const settled = Promise.resolve(work).catch((error) => visit.site.report(error));
    visit.connection.waitUntil?.(settled);
  };
}

// Making a signal is costly on some runtimes, so it waits until the app asks.
function withSignalOf<Copy extends Request>(source: Request, copy: Copy): Copy {
  return Object.defineProperty(copy, "signal", { get: () => source.signal, configurable: true });
}

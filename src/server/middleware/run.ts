/**
 * Runs the app's middleware, and carries out what it returns.
 * @module
 */
import { NextFetchEvent } from "../../page/server/event.ts";
import { scopes } from "../../page/server/scope.ts";
import { readSignals, SIGNAL_PREFIX } from "../../page/server/signals.ts";
import { nextSays } from "../../shared/next-words.ts";
import { runInScope } from "../api/scope.ts";
import { redirect } from "../response/location.ts";
import { proxy, relayable } from "../proxy.ts";
import { relay } from "../response/respond.ts";
import type { Visit } from "../site.ts";
import { rewriteTo } from "../request/url.ts";
import { responseHeadersOf } from "../request/visit.ts";
import { copyRequest, createNextRequest, relativeTo, waitUntilFor } from "../request/web-request.ts";
import { shareBody } from "./body.ts";

const REDIRECTS = [301, 302, 303, 307, 308];

/** The step. It answers the visit, or changes it for the steps that follow. An error is never a way through. */
export async function runMiddleware(visit: Visit): Promise<Response | undefined> {
  const module = await visit.site.modules.middleware!();
  const handler = module.proxy ?? module.middleware ?? module.default;
  if (typeof handler !== "function") {
    throw new TypeError(
      'The middleware file exports no function.\nExport one as "middleware", "proxy" or the default.',
    );
  }

  const body = shareBody(visit.request);
  const request = createNextRequest(visit, body?.stream);
  // Middleware written for Next.js 12 tells a data request by this.
  if (visit.isData) Object.defineProperty(request, "__isData", { value: true });
  const { origin } = request.nextUrl;
  const handle = () => handler(request, new NextFetchEvent(waitUntilFor(visit)));
  const call = scopes.wantedByMiddleware ? () => runInScope(visit, request, handle) : handle;
  const { method, nextUrl: { pathname } } = request;
  const { tracer } = visit.site;
  const response: unknown =
    await (tracer
      ? tracer.span("middleware", method, call, { "http.target": pathname, "http.method": method })
      : call());
  if (response && !(response instanceof Response)) {
    throw new TypeError(
      "Middleware returned something other than a Response.\nReturn a Response, or nothing." +
        nextSays("Expected an instance of Response to be returned"),
    );
  }

  const result = response instanceof Response ? response : undefined;
  const { passes, rewrite, requestHeaders } = readSignals(result);
  const headers = result ? relayable(visit, result) : new Headers();
  for (const name of [...headers.keys()]) if (name.startsWith(SIGNAL_PREFIX)) headers.delete(name);
  if (result && !passes) return answer(visit, result, headers, origin);

  const changed = addHeaders(visit, headers, requestHeaders);
  const replay = body?.replay();
  if (changed || replay) visit.request = copyRequest(visit.request, { headers: changed, body: replay });
  if (result && result.status !== 200) visit.status = result.status;
  if (rewrite === undefined) return;

  const url = new URL(rewrite, origin);
  if (url.origin !== origin) return proxy(visit, url.href);
  rewriteTo(visit, url.pathname, url.search);
}

function answer(visit: Visit, response: Response, headers: Headers, origin: string): Response | Promise<Response> {
  const location = headers.get("location");
  if (location === null || !REDIRECTS.includes(response.status)) return relay(visit, response, headers);
  for (const name of ["location", "content-type"]) headers.delete(name);
  keepHeaders(visit, headers);
  return redirect(
    visit,
    relativeTo(origin, URL.canParse(location) ? new URL(location).href : location),
    response.status,
  );
}

/**
 * Keeps the headers of a response that lets the visit go on. As in Next.js, the route also finds them among the
 * request's headers. Returns those, if they changed.
 */
function addHeaders(visit: Visit, headers: Headers, requestHeaders: Headers | undefined): Headers | undefined {
  keepHeaders(visit, headers);
  for (const [name, value] of headers) {
    if (name !== "set-cookie") (requestHeaders ??= new Headers(visit.request.headers)).set(name, value);
  }
  return requestHeaders;
}

function keepHeaders(visit: Visit, headers: Headers): void {
  // These describe a body, and it is not the middleware's that will be sent.
  for (const name of ["content-length", "content-encoding", "transfer-encoding", "connection"]) headers.delete(name);
  for (const [name, value] of headers) responseHeadersOf(visit)[name === "set-cookie" ? "append" : "set"](name, value);
}

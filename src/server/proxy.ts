/**
 * Passes a request on to another server, for a rewrite that leaves this site.
 * @module
 */
import type { Forwarded } from "./host.ts";
import { LIMITS, Refusal } from "./request/limits.ts";
import { relay, respondPlainly } from "./response/respond.ts";
import type { Visit } from "./site.ts";
import { isRead } from "./request/visit.ts";

/** Headers about one connection, which must not reach the next. */
const HOP_BY_HOP = [
  "connection",
  "expect",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authorization",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];
const VIA = "1.1 skerry";
/** The status that nginx logs for a visitor who did not wait. */
const VISITOR_LEFT = 499;

/** Streams the request to `url` and the answer back. A server that is down or silent gives a 502. */
export async function proxy(visit: Visit, url: string): Promise<Response> {
  if (visit.isData) throw new Refusal(404, "Not Found");
  const { request, connection, site } = visit;
  const headers = upstreamHeaders(visit);
  for (const [name, value] of site.tracer?.carried() ?? []) headers.set(name, value);
  const timeout = site.manifest.settings.rules.proxyTimeout ?? LIMITS.proxyTimeout;
  if (isWebSocket(request)) {
    headers.set("upgrade", "websocket");
    if (connection.tunnel) {
      return connection.tunnel(url, headers, timeout).then(
        (answer) => answer.status === 101 ? answer : relay(visit, answer, endToEnd(answer.headers)),
        (cause) => badGateway(visit, url, cause),
      );
    }
    // Only a worker's `fetch` makes a WebSocket.
    if (site.host.forward) headers.delete("upgrade");
  }

  const abort = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting = true;
  function restartTimer(): void {
    clearTimeout(timer);
    if (waiting) timer = setTimeout(() => abort.abort(new Error(`no answer in ${timeout} ms`)), timeout);
  }
  // An upload that is still moving is not silence.
  const body = isRead(request.method) || !hasBody(request) ? null : request.body?.pipeThrough(
    new TransformStream({
      transform(chunk, controller) {
        restartTimer();
        controller.enqueue(chunk);
      },
    }),
  );
  if (!body) headers.delete("content-length");

  // Once there is a response, cancelling its body tells the other server.
  const { signal } = request;
  const leave = () => abort.abort();
  if (signal.aborted) leave();
  signal.addEventListener("abort", leave);
  connection.keepOpen?.();
  restartTimer();
  try {
    const forward = site.host.forward ?? forwardByFetch;
    const response = await forward(url, { method: request.method, headers, body, signal: abort.signal });
    return await relay(visit, response, endToEnd(relayable(visit, response)));
  } catch (cause) {
    return signal.aborted ? respondPlainly(visit, VISITOR_LEFT, "") : badGateway(visit, url, cause);
  } finally {
    signal.removeEventListener("abort", leave);
    waiting = false;
    clearTimeout(timer);
  }
}

/** The headers of a response, less those that are no longer true of one that `fetch` brought and decoded. */
export function relayable({ site }: Visit, response: Response): Headers {
  if (!response.url) return new Headers(response.headers);
  const headers = endToEnd(response.headers);
  if (site.host.decodedByFetch.test(headers.get("content-encoding") ?? "")) {
    headers.delete("content-encoding");
    headers.delete("content-length");
  }
  return headers;
}

function forwardByFetch(url: string, request: Forwarded): Promise<Response> {
  // Left to itself, `fetch` asks for just the encodings that it can undo.
  request.headers.delete("accept-encoding");
  return fetch(url, { ...request, redirect: "manual" });
}

function badGateway(visit: Visit, url: string, cause: unknown): Response | Promise<Response> {
  visit.site.report(new Error(`Failed to pass ${visit.path} on to ${url.split("/", 3).join("/")}`, { cause }));
  return respondPlainly(visit, 502, "Bad Gateway");
}

function isWebSocket({ method, headers }: Request): boolean {
  return method === "GET" && headers.get("upgrade")?.toLowerCase() === "websocket";
}

function upstreamHeaders({ request, connection }: Visit): Headers {
  const headers = endToEnd(request.headers);
  if ((request.headers.get("via") ?? "").split(VIA).length > LIMITS.proxyHops) throw new Refusal(508, "Loop Detected");
  headers.set("via", [request.headers.get("via"), VIA].filter(Boolean).join(", "));
  const [scheme, , host] = request.url.split("/", 3);
  const address = connection.remoteAddress?.();
  if (address) headers.append("x-forwarded-for", address);
  headers.set("x-forwarded-host", request.headers.get("host") ?? host);
  if (!headers.has("x-forwarded-proto")) headers.set("x-forwarded-proto", scheme.slice(0, -1));
  headers.delete("host");
  return headers;
}

function hasBody({ headers }: Request): boolean {
  return headers.get("content-length") !== "0";
}

function endToEnd(source: Headers): Headers {
  const named = (source.get("connection") ?? "").toLowerCase().split(",").map((name) => name.trim());
  return new Headers([...source].filter(([name]) => !HOP_BY_HOP.includes(name) && !named.includes(name)));
}

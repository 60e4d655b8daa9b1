/**
 * Passes a request on to another server, for a rewrite that leaves this site.
 * @module
 */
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

/** Streams the request to `url` and the answer back. A server that is down or silent gives a 502. */
export async function proxy(visit: Visit, url: string): Promise<Response> {
  if (visit.isData) throw new Refusal(404, "Not Found");
  const { request, connection, site } = visit;
  const headers = upstreamHeaders(visit);
  const timeout = site.manifest.settings.rules.proxyTimeout ?? LIMITS.proxyTimeout;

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

  connection.keepOpen?.();
  restartTimer();
  try {
    const init = { method: request.method, headers, body, duplex: "half", signal: abort.signal };
    const response = await fetch(url, { ...init, redirect: "manual" });
    return await relay(visit, response, relayable(response));
  } catch (cause) {
    site.report(new Error(`Failed to pass ${visit.path} on to ${url.split("/", 3).join("/")}`, { cause }));
    return respondPlainly(visit, 502, "Bad Gateway");
  } finally {
    waiting = false;
    clearTimeout(timer);
  }
}

/** The headers of a response, less those that are no longer true of one that `fetch` brought and decoded. */
export function relayable(response: Response): Headers {
  if (!response.url) return new Headers(response.headers);
  const headers = endToEnd(response.headers);
  if (/^(?:gzip|x-gzip|deflate|br|zstd)$/i.test(headers.get("content-encoding") ?? "")) {
    headers.delete("content-encoding");
    headers.delete("content-length");
  }
  return headers;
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
  // Left to itself, `fetch` asks for just the encodings that it can undo.
  headers.delete("accept-encoding");
  return headers;
}

function hasBody({ headers }: Request): boolean {
  return headers.get("content-length") !== "0";
}

function endToEnd(source: Headers): Headers {
  const named = (source.get("connection") ?? "").toLowerCase().split(",").map((name) => name.trim());
  return new Headers([...source].filter(([name]) => !HOP_BY_HOP.includes(name) && !named.includes(name)));
}

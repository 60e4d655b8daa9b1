/**
 * The one place where responses are made: it merges headers, and applies ETags, `HEAD` and compression.
 * @module
 */
import type { Encoding } from "../host.ts";
import { isRead } from "../request/visit.ts";
import type { Visit } from "../site.ts";
import { followStream } from "../tracing.ts";
import { etagOfForm, statusByConditions } from "./conditions.ts";
import { chooseEncoding, compressWhole } from "./encoding.ts";
import type { Reply } from "./reply.ts";

type Fields = Record<string, string>;

/** The `Cache-Control` of a page that is made for one visitor, spelled as Next.js spells it. */
export const NO_STORE = "private, no-cache, no-store, max-age=0, must-revalidate";

/** The `Cache-Control` of a static page that not everybody may see. A browser still revalidates it by its ETag. */
export const PRIVATE = "private, max-age=0, must-revalidate";

const NO_COOKIES: string[] = [];
const STATUS_TEXT = /^[ -~]{1,200}$/;
const LONG_TEXT = 8192;

/** Makes the response. It is a promise only while a large body is being compressed. */
export function respond(visit: Visit, reply: Reply): Response | Promise<Response> {
  const { request, site: { host, manifest: { settings } } } = visit;
  const { status, statusText } = reply;
  const { head } = visit.connection;
  if (statusText && head && STATUS_TEXT.test(statusText)) head.statusMessage = statusText;
  const isLong = typeof reply.body === "string" && reply.body.length > LONG_TEXT;
  const body = isLong && host.encode ? host.encode(reply.body as string) : reply.body;
  // V8 is slow to add a field to what a spread has made.
  const headers = Object.assign({}, reply.headers);
  const cookies = mergeHeaders(visit, reply, headers);
  if (settings.poweredByHeader && headers["content-type"]?.startsWith("text/html")) {
    headers["x-powered-by"] ??= "Skerry";
  }
  if (visit.connection.drain?.began) headers.connection = "close";
  if (status === 204 || status === 205 || status === 304) return withoutBody(status, headers, cookies, body);
  if (body === null) return create(null, status, headers, cookies);

  const isStream = typeof body !== "string" && !(body instanceof Uint8Array);
  const encoding = chooseEncoding(visit, status, headers, isStream ? undefined : body.length);
  if (typeof reply.etag === "string") headers.etag ??= etagOfForm(reply.etag, encoding);
  else if (reply.etag && !isStream && settings.generateEtags) {
    headers.etag ??= etagOfForm(`"${host.hash(body)}"`, encoding);
  }
  if (headers.etag !== undefined && (status === 200 || status === 206) && isRead(request.method)) {
    const modified = reply.relayed || visit.exchange ? undefined : headers["last-modified"];
    const instead = statusByConditions(request.headers, { etag: headers.etag, modified });
    if (instead && head) head.statusMessage = "";
    if (instead) return withoutBody(instead, headers, cookies, body);
  }

  // The runtime counts a whole body itself, and a length that the app got wrong would corrupt the connection.
  if ((encoding || !isStream) && "content-length" in headers) delete headers["content-length"];
  if (encoding) headers["content-encoding"] = encoding;
  if (isStream) {
    if (request.method !== "HEAD") return create(outgoing(visit, reply, headers, encoding), status, headers, cookies);
    discard(body);
    return create(null, status, headers, cookies);
  }
  const whole = encoding ? compressWhole(host.compress!, body, encoding, reply.encoded) : body;
  const send = request.method === "HEAD" ? createHead : create;
  if (whole instanceof Promise) return whole.then((done) => send(done, status, headers, cookies));
  return send(whole, status, headers, cookies);
}

/** A `Cache-Control` of ours, narrowed to the visitor's own cache if another visitor might have been turned away. */
export function cacheControlFor(visit: Visit, shared: string): string {
  if (!visit.guarded) return shared;
  return shared.startsWith("public") ? shared.replace("public", "private") : PRIVATE;
}

/** A short answer in plain text, for a request that no page should be rendered for. */
export function respondPlainly(
  visit: Visit,
  status: number,
  text: string,
  headers?: Fields,
  statusText?: string,
): Response | Promise<Response> {
  return respond(visit, {
    status,
    statusText,
    headers: { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store", ...headers },
    body: text,
    personal: true,
  });
}

/** Sends on a response that the app or another server made. Its own headers win over all others. */
export function relay(visit: Visit, response: Response, headers = response.headers): Response | Promise<Response> {
  // The WebSocket that it carries could not be moved to another response.
  if (response.status === 101) return response;
  const fields: Fields = {};
  headers.forEach((value, name) => {
    if (name === "set-cookie") return;
    fields[name] = value;
    visit.responseHeaders?.delete(name);
  });
  const { status, statusText, body } = response;
  if (body) visit.connection.keepOpen?.();
  return respond(visit, { status, statusText, headers: fields, body, cookies: headers.getSetCookie(), relayed: true });
}

/** Writes the headers of rules, middleware and `res` into `headers`, and returns all the cookies. */
function mergeHeaders({ responseHeaders, exchange }: Visit, reply: Reply, headers: Fields): string[] {
  let cookies = reply.cookies ?? NO_COOKIES;
  if (responseHeaders) {
    responseHeaders.forEach((value, name) => name === "set-cookie" || (headers[name] = value));
    cookies = [...responseHeaders.getSetCookie(), ...cookies];
  }
  if (exchange) {
    exchange.answered?.(reply.status);
    const set = exchange.res.getHeaders();
    for (const name in set) {
      const value = set[name]!;
      if (name === "set-cookie") cookies = cookies.concat(value as string | string[]);
      else if (name !== "transfer-encoding") headers[name] = Array.isArray(value) ? value.join(", ") : `${value}`;
    }
  }
  if (reply.headers.vary && headers.vary !== reply.headers.vary) headers.vary += `, ${reply.headers.vary}`;
  if (reply.fixed) { for (const name of reply.fixed) headers[name] = reply.headers[name]; }
  if ((reply.personal || reply.status >= 500) && reply.headers["cache-control"]) {
    headers["cache-control"] = reply.headers["cache-control"];
  }
  return cookies;
}

function outgoing(visit: Visit, reply: Reply, headers: Fields, encoding: Encoding | undefined): ReadableStream | Blob {
  const { site, connection: { drain }, request } = visit;
  if (reply.blob && !encoding) return reply.blob;
  const given = reply.body as ReadableStream;
  const body = visit.onStream ? followStream(given, visit.onStream) : given;
  if (encoding) return site.host.compress!.stream(body, encoding);
  if (drain && headers["content-type"]?.startsWith("text/event-stream")) {
    return drain.limit(body, request.method === "GET");
  }
  return body;
}

function withoutBody(status: number, headers: Fields, cookies: string[], body: Reply["body"]): Response {
  if (body instanceof ReadableStream) discard(body);
  delete headers["content-type"];
  delete headers["content-length"];
  delete headers["content-range"];
  delete headers["content-disposition"];
  if (status === 412) headers["cache-control"] = "no-store";
  return create(null, status, headers, cookies);
}

function createHead(body: string | Uint8Array, status: number, headers: Fields, cookies: string[]): Response {
  headers["content-length"] = `${(typeof body === "string" ? new TextEncoder().encode(body) : body).length}`;
  return create(null, status, headers, cookies);
}

function discard(body: ReadableStream): void {
  // A source that fails while it is being cancelled has nobody left to tell.
  body.cancel().catch(() => {});
}

function create(body: Reply["body"] | Blob, status: number, headers: Fields, cookies: string[]): Response {
  if (!cookies.length) return new Response(body as BodyInit, { status, headers });
  const all = new Headers(headers);
  for (const cookie of cookies) all.append("set-cookie", cookie);
  return new Response(body as BodyInit, { status, headers: all });
}

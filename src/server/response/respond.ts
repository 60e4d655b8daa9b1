/**
 * The one place where responses are made: it merges headers, and applies ETags, `HEAD` and compression.
 * @module
 */
import { isRead } from "../request/visit.ts";
import type { Visit } from "../site.ts";
import { chooseEncoding, compressWhole } from "./encoding.ts";
import type { Reply } from "./reply.ts";

type Fields = Record<string, string>;

/** The `Cache-Control` of a page that is made for one visitor, spelled as Next.js spells it. */
export const NO_STORE = "private, no-cache, no-store, max-age=0, must-revalidate";

const NO_COOKIES: string[] = [];
const LONG_TEXT = 8192;

/** Makes the response. It is a promise only while a large body is being compressed. */
export function respond(visit: Visit, reply: Reply): Response | Promise<Response> {
  const { request, site: { host, manifest: { settings } } } = visit;
  const { status } = reply;
  const isLong = typeof reply.body === "string" && reply.body.length > LONG_TEXT;
  const body = isLong && host.encode ? host.encode(reply.body as string) : reply.body;
  const headers = { ...reply.headers };
  const cookies = mergeHeaders(visit, reply, headers);
  if (settings.poweredByHeader && headers["content-type"]?.startsWith("text/html")) {
    headers["x-powered-by"] ??= "Skerry";
  }
  if (status === 204 || status === 205 || status === 304) return withoutBody(status, headers, cookies, body);
  if (body === null) return create(null, status, headers, cookies);

  const isStream = typeof body !== "string" && !(body instanceof Uint8Array);
  const encoding = chooseEncoding(visit, status, headers, isStream ? undefined : body.length);
  if (typeof reply.etag === "string") headers.etag ??= reply.etag;
  else if (reply.etag && !isStream && settings.generateEtags) headers.etag ??= `W/"${host.hash(body)}"`;
  if (headers.etag !== undefined && status === 200 && isFresh(request, headers.etag)) {
    return withoutBody(304, headers, cookies, body);
  }

  if (request.method === "HEAD") {
    if (isStream) discard(body);
    else headers["content-length"] = `${(typeof body === "string" ? new TextEncoder().encode(body) : body).length}`;
    return create(null, status, headers, cookies);
  }
  // The runtime counts a whole body itself, and a length that the app got wrong would corrupt the connection.
  if ((encoding || !isStream) && "content-length" in headers) delete headers["content-length"];
  if (!encoding || !host.compress) return create(body, status, headers, cookies);

  headers["content-encoding"] = encoding;
  if (isStream) return create(host.compress.stream(body, encoding), status, headers, cookies);
  const bytes = compressWhole(host.compress, body, encoding, reply.encoded);
  if (bytes instanceof Promise) return bytes.then((done) => create(done, status, headers, cookies));
  return create(bytes, status, headers, cookies);
}

/** A short answer in plain text, for a request that no page should be rendered for. */
export function respondPlainly(
  visit: Visit,
  status: number,
  text: string,
  headers?: Fields,
): Response | Promise<Response> {
  return respond(visit, {
    status,
    headers: { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store", ...headers },
    body: text,
    personal: true,
  });
}

/** Sends on a response that the app or another server made. Its own headers win over all others. */
export function relay(visit: Visit, response: Response, headers = response.headers): Response | Promise<Response> {
  const fields: Fields = {};
  headers.forEach((value, name) => {
    if (name === "set-cookie") return;
    fields[name] = value;
    visit.responseHeaders?.delete(name);
  });
  const { status, body } = response;
  if (body) visit.connection.keepOpen?.();
  return respond(visit, { status, headers: fields, body, cookies: headers.getSetCookie() });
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
  if ((reply.personal || reply.status >= 500) && reply.headers["cache-control"]) {
    headers["cache-control"] = reply.headers["cache-control"];
  }
  return cookies;
}

function isFresh(request: Request, etag: string): boolean {
  const known = request.headers.get("if-none-match");
  if (known === null || !isRead(request.method)) return false;
  const strong = (tag: string) => tag.trim().replace(/^W\//, "");
  return known === "*" || known.split(",").some((tag) => strong(tag) === strong(etag));
}

function withoutBody(status: number, headers: Fields, cookies: string[], body: Reply["body"]): Response {
  if (body instanceof ReadableStream) discard(body);
  delete headers["content-type"];
  delete headers["content-length"];
  return create(null, status, headers, cookies);
}

function discard(body: ReadableStream): void {
  // A source that fails while it is being cancelled has nobody left to tell.
  body.cancel().catch(() => {});
}

function create(body: Reply["body"], status: number, headers: Fields, cookies: string[]): Response {
  if (!cookies.length) return new Response(body as BodyInit, { status, headers });
  const all = new Headers(headers);
  for (const cookie of cookies) all.append("set-cookie", cookie);
  return new Response(body as BodyInit, { status, headers: all });
}

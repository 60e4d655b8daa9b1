/**
 * Gives the app a custom server's own `req` and `res`, with whatever its middleware has put on them.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import { parseCookies } from "../../shared/cookies.ts";
import { API_HELPERS, VISIT } from "../api/helpers.ts";
import { readPreview } from "../preview.ts";
import type { Exchange, Visit } from "../site.ts";

type Incoming = Exchange["req"] & { body?: unknown };

/** What the app writes goes straight to the socket, so the `Response` that the pipeline waits for is an empty one. */
export function borrowExchange(visit: Visit, given: { req: IncomingMessage; res: ServerResponse }): Exchange {
  const { res } = given;
  const req = given.req as Incoming;
  const written = () =>
    new Response(null, { status: res.statusCode >= 200 && res.statusCode < 600 ? res.statusCode : 200 });
  const parsed = req.readableEnded ? req.body : undefined;
  let hasHelpers = false;
  req.cookies ??= parseCookies(req.headers.cookie);

  // An API route asks for `req` first. A page must keep the `res.json` and `res.redirect` of its framework.
  function prepare(): void {
    if (hasHelpers || !visit.site.manifest.apis.includes(visit.route!)) return;
    hasHelpers = true;
    addRequestFields(req, visit, parsed);
    Object.assign(res, API_HELPERS, { [VISIT]: visit });
    for (const [name, value] of visit.responseHeaders ?? []) {
      if (name === "set-cookie") res.appendHeader(name, value);
      else res.setHeader(name, value);
    }
    visit.responseHeaders = undefined;
    for (const event of ["finish", "close"]) res.once(event, () => exchange.onResponse?.(written()));
  }

  const exchange: Exchange = {
    get req() {
      prepare();
      return req;
    },
    res,
    get response() {
      return res.headersSent || res.writableEnded ? written() : undefined;
    },
  };
  return exchange;
}

function addRequestFields(req: Incoming, visit: Visit, parsed: unknown): void {
  const preview = readPreview(visit);
  Object.assign(req, { previewData: preview?.data ?? false, preview: preview && true, draftMode: preview && true });
  // Express 5 has only a getter.
  Object.defineProperty(req, "query", { value: {}, writable: true, enumerable: true, configurable: true });
  if (parsed === undefined) return;
  // The first assignment is our parser's, which must not replace what the server's parser made.
  let body: unknown = parsed;
  let assigned = false;
  const set = (value: unknown) => assigned ? body = value : assigned = true;
  Object.defineProperty(req, "body", { get: () => body, set, enumerable: true, configurable: true });
}

/**
 * A widget's `fetch` on the server. A relative URL is answered in the process, so the server never calls itself over
 * the network, and the visitor's cookies go nowhere else.
 * @module
 */
import type { Sandbox } from "../../page/widgets/types.ts";
import { unlessAborted } from "../../shared/deadline.ts";
import type { Subject } from "../render/state.ts";
import { innerConnection, nameSiteAs } from "../request/inner.ts";
import type { Connection } from "../site.ts";

const MAX_REDIRECTS = 5;
const MAX_DEPTH = 3;
const FORWARDED = ["cookie", "accept-language"];
// Relative URLs are resolved against this, so that no header of the visitor's decides what counts as one.
const INSIDE = "http://inside.invalid";

/** How many widgets' requests lie above a request. A widget that fetched its own page would never end. */
const depths = new WeakMap<Connection, number>();

/** Returns the sandbox's `fetch` for a page at `path`. */
export function widgetFetch(subject: Subject, path: string): Sandbox["fetch"] {
  async function send(input: string | URL | Request, init: RequestInit = {}, hops = 0): Promise<Response> {
    const url = typeof input === "string" ? new URL(input, INSIDE + path) : undefined;
    if (url?.origin !== INSIDE) return fetch(input, init);
    const response = await sendInside(subject, url, init);
    const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
    if (!location || init.redirect === "manual") return response;
    if (init.redirect === "error" || hops >= MAX_REDIRECTS) {
      throw new TypeError(`The fetch of ${input} was redirected.`);
    }
    const next = new URL(location, url);
    if (next.origin === originOf(subject)) {
      return send(next.pathname + next.search, follow(init, response.status), hops + 1);
    }
    return send(next.href, next.origin === INSIDE ? follow(init, response.status) : { signal: init.signal }, hops + 1);
  }
  return (input, init) => send(input, init);
}

function follow(init: RequestInit, status: number): RequestInit {
  return status >= 307 ? init : { ...init, method: "GET", body: undefined };
}

// The inner request has to pick the same product as the page.
function originOf({ site, visit, product }: Subject): string {
  if (visit) return new URL(visit.request.url).origin;
  const host = site!.manifest.settings.products.find(({ name }) => name === product?.name)?.hosts[0];
  return `http://${host ?? "localhost"}`;
}

function sendInside(subject: Subject, url: URL, init: RequestInit): Promise<Response> {
  const { site, visit } = subject;
  const depth = (visit && depths.get(visit.connection)) ?? 0;
  if (depth >= MAX_DEPTH) throw new Error(`Widgets fetch pages whose widgets fetch pages, at ${url.pathname}.`);
  const connection: Connection = visit
    ? { ...innerConnection(visit), remoteAddress: () => visit.connection.remoteAddress?.() }
    : { origin: site!.origin };
  depths.set(connection, depth + 1);

  const origin = originOf(subject);
  const headers = new Headers(init.headers);
  if (visit) nameSiteAs(visit, headers);
  else headers.set("host", new URL(origin).host);
  for (const name of FORWARDED) {
    const value = visit?.request.headers.get(name);
    if (value && !headers.has(name) && (name !== "cookie" || init.credentials !== "omit")) headers.set(name, value);
  }
  const answer = Promise.resolve(
    site!.fetch(new Request(origin + url.pathname + url.search, { ...init, headers }), connection),
  );
  return init.signal ? unlessAborted(answer, init.signal) : answer;
}

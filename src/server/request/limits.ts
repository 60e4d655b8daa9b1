/**
 * How much a visitor may send, and how a request that asks for more is turned away.
 * @module
 */

/** Each is well above real use. `docs/security.md` lists them with their refusals. */
export const LIMITS = {
  /** Characters in a URL's path and query. */
  url: 16_384,
  /** Bytes in all of a request's headers. Each runtime refuses them itself, at this size or below. */
  headers: 65_536,
  /** Pairs in a query string or a form. */
  queryKeys: 1_000,
  /** Bytes in a body that is parsed for an API route, unless its `sizeLimit` says otherwise. */
  body: 1024 * 1024,
  /** Bytes of a body that middleware may read. They are kept in memory for the route that comes after. */
  middlewareBody: 10 * 1024 * 1024,
  /** Times that one request may be passed on by a Skerry server. */
  proxyHops: 8,
  /** Milliseconds that another server may stay silent before the head of its response. */
  proxyTimeout: 30_000,
} as const;

/** Thrown for a request that is at fault. It becomes a short plain response, and is not logged. */
export class Refusal extends Error {
  override name = "Refusal";
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** A path that cannot be decoded. Visitors follow such links, so they get the app's error page. */
export class MalformedPath extends Refusal {
  constructor() {
    super(400, "The path has a malformed escape");
  }
}

/** Whether a query string or a form holds more pairs than the limit. */
export function hasTooManyKeys(text: string): boolean {
  return text.length > LIMITS.queryKeys && text.split("&", LIMITS.queryKeys + 1).length > LIMITS.queryKeys;
}

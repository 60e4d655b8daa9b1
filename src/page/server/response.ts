/**
 * `NextResponse`.
 * @module
 */
import { ResponseCookies } from "./cookies.ts";
import { NEXT, overrideRequest, REWRITE } from "./signals.ts";
import { absoluteUrl, type NextURL } from "./url.ts";

/** The options of a response that lets the request go on. */
export interface MiddlewareResponseInit extends ResponseInit {
  /** The headers that the route gets in place of the visitor's. */
  request?: { headers?: Headers };
}

type Destination = string | URL | NextURL;

/** A `Response` with cookies, and with the three things that middleware can ask for. */
export class NextResponse<Body = unknown> extends Response {
  /** Carries the type of a JSON body, and has no value. */
  declare readonly bodyType?: Body;
  #cookies?: ResponseCookies;

  /** The cookies that this response sets. */
  get cookies(): ResponseCookies {
    return this.#cookies ??= new ResponseCookies(this.headers);
  }

  /** A response with a JSON body. */
  static override json<Body>(body: Body, init?: ResponseInit): NextResponse<Body> {
    const headers = new Headers(init?.headers);
    if (!headers.has("content-type")) headers.set("content-type", "application/json");
    return new NextResponse(JSON.stringify(body), { status: init?.status, statusText: init?.statusText, headers });
  }

  /** Sends the visitor to another URL, with 307 unless a status is given. */
  static override redirect(url: Destination, init?: number | ResponseInit): NextResponse {
    const { status = 307, headers: given } = typeof init === "number" ? { status: init } : init ?? {};
    if (![301, 302, 303, 307, 308].includes(status)) {
      throw new RangeError(`Cannot redirect with status ${status}.\nUse 301, 302, 303, 307 or 308.`);
    }
    const headers = new Headers(given);
    headers.set("location", absoluteUrl(url));
    return new NextResponse(null, { status, headers });
  }

  /** Serves another URL, of this site or not, while the visitor's stays the same. */
  static rewrite(url: Destination, init?: MiddlewareResponseInit): NextResponse {
    return passOn(REWRITE, absoluteUrl(url), init);
  }

  /** Lets the request go on. The response's headers and cookies are added to the route's. */
  static next(init?: MiddlewareResponseInit): NextResponse {
    return passOn(NEXT, "1", init);
  }
}

function passOn(signal: string, value: string, init: MiddlewareResponseInit = {}): NextResponse {
  const headers = new Headers(init.headers);
  headers.set(signal, value);
  if (init.request?.headers) overrideRequest(headers, new Headers(init.request.headers));
  return new NextResponse(null, { status: init.status ?? 200, headers });
}

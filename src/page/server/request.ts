/**
 * `NextRequest`.
 * @module
 */
import { RequestCookies } from "./cookies.ts";
import { LegacyRequestCookies } from "./legacy/cookies.ts";
import { absoluteUrl, NextURL, type UrlConfig } from "./url.ts";

/** The options of a `NextRequest`. */
export interface NextRequestInit extends RequestInit {
  nextConfig?: UrlConfig & { cookiesAreStrings?: boolean };
  ip?: string;
}

/** A `Request` with cookies, and a URL that knows the base path and the locales. */
export class NextRequest extends Request {
  readonly nextUrl: NextURL;
  readonly cookies: RequestCookies;
  /** The address that the connection came from. */
  readonly ip: string | undefined;
  /** Always empty: only a hosting platform can fill it. */
  readonly geo: Partial<Record<"city" | "country" | "region" | "latitude" | "longitude", string>> = {};

  constructor(input: string | URL | NextURL | Request, init: NextRequestInit = {}) {
    const { nextConfig, ip, ...rest } = init;
    const nextUrl = input instanceof NextRequest
      ? input.nextUrl.clone()
      : new NextURL(input instanceof Request ? input.url : absoluteUrl(input), undefined, { nextConfig });
    const options = rest.body ? { duplex: "half", ...rest } : rest;
    super(input instanceof Request ? input : nextUrl.href, options);
    this.nextUrl = nextUrl;
    this.ip = ip;
    this.cookies = new (nextConfig?.cookiesAreStrings ? LegacyRequestCookies : RequestCookies)(this.headers);
  }
}

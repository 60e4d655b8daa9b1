/**
 * `skerry/server`: what middleware and web handlers work with.
 * @module
 */
import type { NextFetchEvent } from "./server/event.ts";
import type { NextRequest } from "./server/request.ts";
import type { Condition } from "../shared/routing/rules.ts";

export { ApiError } from "./server/api-error.ts";
export { RequestCookies, ResponseCookies } from "./server/cookies.ts";
export { after, connection, NextFetchEvent } from "./server/event.ts";
export { NextRequest } from "./server/request.ts";
export { NextResponse } from "./server/response.ts";
export { NextURL } from "./server/url.ts";
export { URLPattern } from "./server/url-pattern.ts";
export { type UserAgent, userAgent, userAgentFromString } from "./server/user-agent.ts";

/** The function that a `middleware` or `proxy` file exports. Returning nothing lets the request go on. */
export type NextMiddleware = (
  request: NextRequest,
  event: NextFetchEvent,
) => Response | null | undefined | void | Promise<Response | null | undefined | void>;

/** The `config` that a `middleware` or `proxy` file exports. */
export interface MiddlewareConfig {
  matcher?: string | (string | { source: string; locale?: false; has?: Condition[]; missing?: Condition[] })[];
  runtime?: string;
}

export type { MiddlewareConfig as ProxyConfig, NextMiddleware as NextProxy };

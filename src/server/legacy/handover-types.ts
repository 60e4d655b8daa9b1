/**
 * What a custom server hands over beside a request.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { RuntimeConfig } from "../../shared/config/settings.ts";
import type { Query } from "../../shared/routing/query.ts";

/** What `next()` was told that differs from the build. One object serves all of a server's requests. */
export interface ServerOverrides {
  hidePages?: boolean;
  runtimeConfig?: RuntimeConfig;
  quiet?: boolean;
}

/** What a custom server passes beside the request. */
export interface Handover {
  req: IncomingMessage;
  res: ServerResponse;
  overrides: ServerOverrides;
  assetPrefix?: string;
  /** The URL to route by, where the server changed the request's. */
  url?: { pathname: string; query: Query };
  /** The page to render, whatever the rules and middleware say. Without `query` it keeps the request's. */
  page?: { pathname: string; query?: Query };
  /** The error page to render. */
  failure?: { status: number; error?: unknown };
}

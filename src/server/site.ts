/**
 * The three things that every part of the server is handed: the site, its host and the visit being answered.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Manifest } from "../shared/manifest.ts";
import type { Query } from "../shared/query.ts";
import type { Product, RuntimeConfig } from "../shared/settings.ts";
import type { Host } from "./host.ts";

/** Loads one of the app's modules. */
export type Loader = () => Promise<Record<string, unknown>>;

/** The app's code. The compiler generates this as the `modules` export of the server bundle. */
export interface AppModules {
  /** Pages and API routes by route, and always `/_app`, `/_document` and `/_error`. */
  routes: Record<string, Loader>;
  middleware?: Loader;
  instrumentation?: Loader;
}

/** One app, ready to serve. */
export interface Site {
  manifest: Manifest;
  modules: AppModules;
  host: Host;
  runtimeConfig?: RuntimeConfig;
  /** Answers a request inside the process, as a widget's `fetch` of a relative URL does. */
  fetch(request: Request, connection?: Connection): Response | Promise<Response>;
  /** Logs an error of the app's and passes it to `onRequestError`. */
  report(error: unknown, visit?: Visit): void;
}

/** What only the runtime knows about a request. */
export interface Connection {
  remoteAddress?(): string | undefined;
  /** Keeps the runtime alive for work that outlasts the response. */
  waitUntil?(work: Promise<unknown>): void;
  /** Lifts the runtime's idle timeout, for a response that may go quiet. */
  keepOpen?(): void;
}

/** Node's `req` and `res` for one visit. */
export interface Exchange {
  req: IncomingMessage & { cookies: Record<string, string> };
  res: ServerResponse;
  /** Set once the app has begun to write to `res` itself. */
  response?: Response;
}

/** One request on its way through the pipeline. Its URL is parsed once, and rewrites change the parsed fields. */
export interface Visit {
  site: Site;
  /** Middleware replaces it when it changes the request's headers. */
  request: Request;
  connection: Connection;
  /** The path to serve, in its canonical spelling, without base path, locale, data prefix or trailing slash. */
  path: string;
  /** `path`, split and decoded. */
  segments: string[];
  query: Query;
  /** The path and query that the visitor asked for, without base path, locale or data prefix. Rewrites leave it. */
  asPath: string;
  /** Whether the URL was under `/_next/data/`. */
  isData: boolean;
  /** Whether a rewrite changed `path` or `query`. */
  rewritten: boolean;
  locale: string | undefined;
  defaultLocale: string | undefined;
  product: Product | undefined;
  /** A status that middleware chose for a rewrite. */
  status: number | undefined;
  /** Headers that config rules and middleware add to the response. */
  responseHeaders: Headers | undefined;
  /** Made by `exchangeOf` when the app first touches `req` or `res`. */
  exchange: Exchange | undefined;
}

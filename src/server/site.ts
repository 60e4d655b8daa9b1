/**
 * The three things that every part of the server is handed: the site, its host and the visit being answered.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Product, RuntimeConfig } from "../shared/config/settings.ts";
import type { Manifest } from "../shared/formats/manifest.ts";
import type { Query } from "../shared/routing/query.ts";
import type { Host } from "./host.ts";
import type { Handover } from "./legacy/handover-types.ts";
import type { Tracer } from "./tracing.ts";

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
  /** Where the server listens, for the requests that a render with no visitor makes. */
  origin?: string;
  /** Present once the app has registered an OpenTelemetry provider. */
  tracer?: Tracer;
  /** Answers a request inside the process, as a widget's `fetch` of a relative URL does. */
  fetch(request: Request, connection?: Connection): Response | Promise<Response>;
  /** Logs an error of the app's and passes it to `onRequestError`. */
  report(error: unknown, visit?: Visit): void;
  /** In development, validates each AMP document. */
  checkAmp?(html: string, path: string): void;
}

/** The end of a server, in which it finishes what it has begun. */
export interface Drain {
  began: boolean;
  /** Gives an event stream that ends soon after the drain begins. A `resumable` one is opened again by its reader. */
  limit(events: ReadableStream<Uint8Array>, resumable: boolean): ReadableStream<Uint8Array>;
  /** Takes back work that was given to `waitUntil`, since it may never end. */
  excuse(work: Promise<unknown>): void;
}

/** What only the runtime knows about a request. */
export interface Connection {
  /** Where the server listens, such as `http://localhost:3000`. Middleware sees it instead of the visitor's `Host`. */
  origin?: string;
  remoteAddress?(): string | undefined;
  /** Keeps the runtime alive for work that outlasts the response. */
  waitUntil?(work: Promise<unknown>): void;
  /** Lifts the runtime's idle timeout, for a response that may go quiet. */
  keepOpen?(): void;
  drain?: Drain;
  /** Joins the visitor's WebSocket to one at `url`, and gives the answer to the handshake. */
  tunnel?(url: string, headers: Headers, timeoutMs: number): Promise<Response>;
  /** The app answers this WebSocket itself unless it is passed on, so no route may run for it. */
  onlyTunnels?: boolean;
  /** Present when requests are logged, for the server to fill in. */
  notes?: { route?: string; cache?: "HIT" | "STALE" | "MISS"; traceId?: string };
  /** A part of a file on disk as a body, where the runtime sends a length only with that. */
  fileBody?(file: string, start: number, end: number): Blob;
  /** The server, where that is one of `node:http`. */
  server?: import("node:http").Server;
  /** The head of the response, where the runtime lets its status text be chosen. */
  head?: { statusMessage: string };
  /** Whether the server made the request to itself, for another visit. */
  isInner?: boolean;
  /** A worker's bindings. */
  env?: object;
  /** Set by a custom server. */
  handover?: Handover;
}

/** Node's `req` and `res` for one visit. */
export interface Exchange {
  req: IncomingMessage & { cookies: Record<string, string> };
  res: ServerResponse;
  /** Set once the app has begun to write to `res` itself. */
  readonly response?: Response | Promise<Response>;
  /** Called with `response` when that happens. */
  onResponse?: (response: Response | Promise<Response>) => void;
  /** Tells `res` that a response is being made from its headers, so that it can finish as Node's would. */
  answered?(status: number): void;
}

/** One request on its way through the pipeline. Its URL is parsed once, and rewrites change the parsed fields. */
export interface Visit {
  site: Site;
  /** Middleware replaces it when it changes the request's headers. */
  request: Request;
  connection: Connection;
  /** The URL's path as it came, with base path, locale and data prefix. */
  pathname: string;
  /** The path to serve, in its canonical spelling, without base path, locale, data prefix or trailing slash. */
  path: string;
  /** `path`, split and decoded. */
  segments: string[];
  /** `path` as the visitor or a rewrite spelled it, with any trailing slash. It is passed on, and never trusted. */
  spelling: string;
  /** Whether `path` lies outside the base path, where only rules and middleware can answer. */
  outside: boolean;
  /** The query string, with its `?` unless it is empty. */
  search: string;
  /** `search`, parsed. It holds no route params. */
  query: Query;
  /** The path and query that the visitor asked for, without base path, locale or data prefix. Rewrites leave it. */
  asPath: string;
  /** Whether the URL was under `/_next/data/`. */
  isData: boolean;
  /** Whether a rewrite changed `path` or `query`. */
  rewritten: boolean;
  locale: string | undefined;
  /** Whether the URL named the locale. */
  localeInPath: boolean;
  defaultLocale: string | undefined;
  product: Product | undefined;
  /** The route being served, once one has matched. */
  route: string | undefined;
  /** Whether another visitor might have been turned away, so that no shared cache may keep the answer. */
  guarded: boolean;
  /** A status that middleware chose for a rewrite. */
  status: number | undefined;
  /** Headers that config rules and middleware add to the response. */
  responseHeaders: Headers | undefined;
  /** Made by `exchangeOf` when the app first touches `req` or `res`. */
  exchange: Exchange | undefined;
  /** While the visit is traced, is given a promise for the end of a streamed body. */
  onStream: ((sent: Promise<void>) => void) | undefined;
}

/** What a step of the pipeline gives: the response, or nothing to let the next step try. */
export type Outcome = Response | undefined | Promise<Response | undefined>;

/** One step of the pipeline. */
export type Step = (visit: Visit) => Outcome;

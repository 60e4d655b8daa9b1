/**
 * `next(options)`: the app as a part of somebody's own `node:http`, Express or Koa server.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import { resolve } from "node:path";
import { openApp } from "../../hosts/build/open-app.ts";
import { readBuild } from "../../hosts/build/stored-build.ts";
import { handOver, send } from "../../hosts/legacy/node-bridge.ts";
import type { Handler } from "../../hosts/listen/listener.ts";
import type { Handover, ServerOverrides } from "../../server/legacy/handover-types.ts";
import { runtimeConfigOf } from "../../shared/config/runtime-config.ts";
import type { UserConfig } from "../../shared/config/user-config.ts";
import { nextSays } from "../../shared/next-words.ts";
import { formatQuery } from "../../shared/routing/format-query.ts";
import { parseQuery, type Query } from "../../shared/routing/query.ts";
import { findBuild, notBuilt } from "../find-build.ts";
import { setNodeEnv } from "../node-env.ts";

/** The options of `next()`. Others that Next.js takes, such as `port`, are accepted and not needed. */
export interface ServerOptions {
  dev?: boolean;
  /** The app's folder. By default the current one. */
  dir?: string;
  /** Keeps the app's errors out of a production server's log. */
  quiet?: boolean;
  /** In development it is the whole config. Otherwise it gives what is read when a server starts. */
  conf?: UserConfig | null;
  /** In development, a name to answer besides this machine's. */
  hostname?: string;
  [other: string]: unknown;
}

/** A URL as `url.parse(text, true)` gives it. */
export interface ParsedUrl {
  pathname?: string | null;
  query?: Query | string | null;
}

/** Answers a request as `skerry start` would. */
export type RequestHandler = (req: IncomingMessage, res: ServerResponse, parsedUrl?: ParsedUrl) => Promise<void>;

type Target = Pick<Handover, "url" | "page" | "failure">;

/** What `next()` returns. */
export class CustomServer {
  readonly options: ServerOptions;
  readonly #overrides: ServerOverrides;
  #opening?: Promise<{ fetch: Handler; close(): void | Promise<void> }>;
  #assetPrefix?: string;

  constructor(options: ServerOptions) {
    const { conf, quiet, dev } = this.options = options;
    const hidePages = conf?.useFileSystemPublicRoutes === false || undefined;
    this.#overrides = { quiet, hidePages, runtimeConfig: conf ? runtimeConfigOf(conf) : undefined };
    setNodeEnv(dev ? "development" : "production");
  }

  /** Opens the build, or starts the compiler. It rejects if there is no build. */
  async prepare(): Promise<void> {
    await (this.#opening ??= this.#open());
  }

  /** The handler for all that the server does not route itself. A `parsedUrl` that was changed is routed by. */
  getRequestHandler(): RequestHandler {
    return (req, res, parsedUrl) => this.#answer(req, res, { url: changedUrl(req, parsedUrl) });
  }

  /** Refreshing needs no WebSocket, so there is nothing to upgrade. */
  getUpgradeHandler(): () => Promise<void> {
    return () => Promise.resolve();
  }

  /** Answers with the page at `pathname`, which gets `query` in the place of the request's. */
  render(req: IncomingMessage, res: ServerResponse, pathname: string, query?: Query | null): Promise<void> {
    if (pathname[0] !== "/") {
      console.warn(
        `warning: render() got a path with no slash at its start.\nWrite "/${pathname}".` +
          nextSays(
            `Cannot render page with path "${pathname}", did you mean "/${pathname}"?`,
            "render-no-starting-slash",
          ),
      );
    }
    // Catch-all routes of old servers send our own files this way too.
    const isOurs = /\/_next\/|^\/static\//.test(req.url?.split("?")[0] ?? "");
    return this.#answer(req, res, isOurs ? {} : { page: { pathname, query: query ?? {} } });
  }

  /** The page's HTML, or null if its data function has answered through `res`. It sets `res.statusCode`. */
  renderToHTML(req: IncomingMessage, res: ServerResponse, pathname: string, query?: Query): Promise<string | null> {
    return this.#html(req, res, { page: { pathname, query: query ?? {} } });
  }

  /** Answers with the 404 page. */
  render404(req: IncomingMessage, res: ServerResponse): Promise<void> {
    return this.#answer(req, res, { failure: { status: 404 } });
  }

  /** Answers with the error page for `res.statusCode`, or for 500 if that is no error's. */
  renderError(error: unknown, req: IncomingMessage, res: ServerResponse): Promise<void> {
    return this.#answer(req, res, failureOf(error, res));
  }

  /** The HTML that `renderError` would send. */
  renderErrorToHTML(error: unknown, req: IncomingMessage, res: ServerResponse): Promise<string | null> {
    return this.#html(req, res, failureOf(error, res));
  }

  /** Sets where pages that are rendered from now on load their scripts and styles from. */
  setAssetPrefix(prefix?: string): void {
    this.#assetPrefix = (prefix ?? "").replace(/\/+$/, "");
  }

  /** Lets go of files, watchers and connections. */
  async close(): Promise<void> {
    await (await this.#opening)?.close();
  }

  async #open(): Promise<{ fetch: Handler; close(): void | Promise<void> }> {
    const { dev, dir = ".", conf, hostname } = this.options;
    const root = resolve(dir);
    if (dev) {
      if (conf) (await import("../../compiler/project/config/load.ts")).supplyConfig(root, conf);
      const fetch = (await import("../../dev/index.ts")).createDevHandler({ dir: root, host: hostname });
      return { fetch, close: fetch.close };
    }
    const build = (conf?.distDir && readBuild(resolve(root, conf.distDir))) || await findBuild(root);
    if (!build) throw notBuilt(root);
    return openApp(root, build);
  }

  async #fetch(req: IncomingMessage, res: ServerResponse, target: Target, asText?: boolean): Promise<Response> {
    // Read before anything is awaited, since servers set the prefix anew for each request.
    const handover = { req, res, overrides: this.#overrides, assetPrefix: this.#assetPrefix, ...target };
    return handOver((await (this.#opening ??= this.#open())).fetch, handover, asText);
  }

  async #answer(req: IncomingMessage, res: ServerResponse, target: Target): Promise<void> {
    await send(await this.#fetch(req, res, target), res);
  }

  async #html(req: IncomingMessage, res: ServerResponse, target: Target): Promise<string | null> {
    const response = await this.#fetch(req, res, target, true);
    if (res.headersSent || response.headers.has("location")) return send(response, res).then(() => null);
    if (response.status !== 200) res.statusCode = response.status;
    const policy = response.headers.get("content-security-policy");
    if (policy) res.setHeader("content-security-policy", policy);
    return response.text();
  }
}

/** Makes the app for a custom server. */
export function next(options: ServerOptions = {}): CustomServer {
  return new CustomServer(options);
}

function failureOf(error: unknown, { statusCode }: ServerResponse): Target {
  return { failure: { error, status: statusCode >= 400 ? statusCode : 500 } };
}

// Express passes its `next` function in this place.
function changedUrl({ url = "/" }: IncomingMessage, parsed?: ParsedUrl): Target["url"] {
  if (typeof parsed !== "object" || !parsed?.pathname) return;
  const [path, search = ""] = url.split(/\?(.*)/);
  const own = parseQuery(search);
  const query = typeof parsed.query === "string" ? parseQuery(parsed.query) : parsed.query ?? own;
  const isSamePath = new URL(`http://n/${path}`).pathname === new URL(`http://n/${parsed.pathname}`).pathname;
  // Our own URLs are never routed anew: the path of a data request names no page.
  if (isSamePath && (path.includes("/_next/") || formatQuery(query) === formatQuery(own))) return;
  return { pathname: parsed.pathname, query };
}

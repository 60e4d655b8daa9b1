/**
 * The dev server: one handler that outlives every error in the app, and every reading of its config.
 * @module
 */
import { randomBytes } from "node:crypto";
import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { isInPackage } from "../compiler/base/paths.ts";
import { Problem } from "../compiler/base/problem.ts";
import { problemOfPage } from "../compiler/bundle/inspect.ts";
import { buildFolderOf } from "../compiler/project/build-place.ts";
import { loadProject } from "../compiler/toolchains/index.ts";
import type { Connection, Visit } from "../server/site.ts";
import { bundleClient } from "./compiling/client-script.ts";
import { describeError, errorDocument, type ErrorSource } from "./errors/describe.ts";
import { Announcer } from "./http/announcer.ts";
import { serveEndpoint } from "./http/endpoints.ts";
import { forgetFiles } from "./http/files.ts";
import { refusalOf } from "./http/guard.ts";
import { logRequest } from "./http/log.ts";
import type { Change } from "./modules/module-graph.ts";
import { DEV_PATH, type ShownError } from "./protocol.ts";
import { Session } from "./session.ts";
import { sweep } from "./sweep.ts";
import { Watcher } from "./watcher.ts";
import { supplyNextEnv } from "../compiler/project/next-env.ts";

/** Files in the app's folder that tools read once, and that say which packages are installed. */
const SET_UP =
  /^(package(-lock)?\.json|(yarn|bun|deno)\.lockb?|pnpm-lock\.yaml|[jt]sconfig.*\.json|\.(babel|postcss|browserslist)rc.*|(babel|postcss)\.config\.\w+)$/;
const SWEEP_MS = 1000;

/** What was reported while one request was answered. */
interface Failure {
  error: unknown;
  visit: Visit;
}

/** What to serve. */
export interface DevServerOptions {
  dir: string;
  /** The name that the server listens on, if it has one. */
  host?: string;
  /** Requests come from the same process, so any host will do, and none is logged. Files are not watched. */
  underTest?: boolean;
}

/** Serves one app in development. */
export class DevServer {
  readonly announcer: Announcer = new Announcer();
  readonly #root: string;
  readonly #underTest: boolean;
  readonly #hosts: string[];
  readonly #watcher = new Watcher((changes) => this.#changed(changes));
  readonly #failures = new WeakMap<Connection, Failure>();
  /** By route, the errors of its last render. */
  readonly #reported = new Map<string, { connection: Connection; errors: ShownError[] }>();
  readonly #printed = new Set<string>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS);
  #opening: Promise<Session>;
  /** The last session that opened. It is not the current one while the config is broken. */
  #last?: Session;
  #isOpen = false;
  #moment = randomBytes(6).toString("hex");
  #client?: Promise<string>;
  #busy = 0;

  constructor({ dir, host, underTest = false }: DevServerOptions) {
    this.#underTest = underTest;
    this.#root = realpathSync(resolve(dir));
    this.#hosts = host ? [host.toLowerCase()] : [];
    this.#opening = this.#open(Promise.resolve());
    if (underTest) this.#watcher.close();
    else this.#watcher.addTree(this.#root);
  }

  /** Answers a request. It never rejects. */
  async fetch(request: Request, given: Connection = {}): Promise<Response> {
    const began = performance.now();
    const url = new URL(request.url);
    await this.#opening.catch(() => {});
    const refusal = refusalOf(request, url, [...this.#hosts, ...this.#last?.options.hosts ?? []]);
    if (refusal && !this.#underTest) {
      this.print(new Problem(refusal));
      return new Response(refusal, { status: 403, headers: { "x-content-type-options": "nosniff" } });
    }
    this.#busy++;
    const response = await this.#answer(request, url, given).catch((error) => {
      this.print(error);
      return this.#errorDocument(error);
    }).finally(() => this.#busy--);
    if (!this.#underTest) logRequest(request, url, response.status, performance.now() - began);
    return response;
  }

  /** Stops watching, and ends the streams that pages listen to. */
  close(): void {
    clearInterval(this.#sweeper);
    this.#last?.keepPackages();
    this.#watcher.close();
    this.announcer.close();
  }

  /** The current session. It rejects for as long as the config is broken. */
  session(): Promise<Session> {
    return this.#opening;
  }

  /** A text that changes whenever a file does. */
  moment(): string {
    return this.#moment;
  }

  /** The script that every document loads. */
  client(): Promise<string> {
    return this.#client ??= bundleClient();
  }

  /** What went wrong when the page was last rendered. It is told once, since the next render may go well. */
  takeReported(route: string): ShownError[] {
    const errors = this.#reported.get(route)?.errors ?? [];
    this.#reported.delete(route);
    return errors;
  }

  /** An error as the overlay shows it. */
  describe(error: unknown, kind: ErrorSource["kind"]): ShownError {
    const session = this.#last;
    const graph = session?.[kind].graph;
    const isImported = (file: string) => !!graph?.modules.has(graph.idOf(file));
    return describeError(kind === "server" ? this.locate(error) : error, { root: this.#root, kind, isImported });
  }

  /** Prints an error, once for as long as no file changes. */
  print(thrown: unknown): void {
    const error = this.locate(thrown);
    // A file that never compiled is no module yet, but its fix has to be noticed.
    if (error instanceof Problem && error.place) this.#watch(resolve(this.#root, error.place.file));
    if (this.#printed.size === this.#printed.add(String(error)).size) return;
    console.error("error:", error instanceof Problem ? error.message : error);
  }

  /** The error, with its stack or its place in the app's source. */
  locate(error: unknown): unknown {
    if (!this.#last || !(error instanceof Error)) return error;
    if (error.name === "PageFault") return problemOfPage(error, this.#last.compilation.project);
    if (typeof error.stack === "string") Reflect.set(error, "stack", this.#last.server.locate(error.stack));
    return error;
  }

  async #answer(request: Request, url: URL, given: Connection): Promise<Response> {
    const name = url.pathname.split(DEV_PATH)[1];
    if (name) {
      if (name === "events") given.keepOpen?.();
      const response = await serveEndpoint(this, name, request);
      // The asset prefix may name this server by another origin. The guard has let this one through.
      const origin = request.headers.get("origin");
      if (origin) response.headers.set("access-control-allow-origin", origin);
      return response;
    }
    const session = await this.#opening;
    const site = await session.site();
    // A runtime may pass one object for many requests, and errors are noted by it.
    const connection: Connection = {
      tunnel: given.tunnel?.bind(given),
      onlyTunnels: given.onlyTunnels,
      origin: given.origin,
      remoteAddress: given.remoteAddress?.bind(given),
      waitUntil: given.waitUntil?.bind(given),
      keepOpen: given.keepOpen?.bind(given),
      server: given.server,
      head: given.head,
      handover: given.handover,
    };
    const response = await site.fetch(request, connection);

    const passed = given.handover?.failure;
    if (passed?.status === 500 && passed.error) {
      response.body?.cancel().catch(() => {});
      return this.#errorDocument(passed.error);
    }
    const { error, visit } = this.#failures.get(connection) ?? {};
    const isApi = site.manifest.apis.includes(visit?.route ?? "");
    if (response.status === 500 && visit && !visit.isData && (!isApi || error instanceof Problem)) {
      // A page that fetched this to refresh itself asks for the error afterwards.
      if (request.headers.get("sec-fetch-mode") === "navigate") this.#reported.delete(visit.route ?? "");
      response.body?.cancel().catch(() => {});
      return this.#errorDocument(error);
    }
    return response;
  }

  #errorDocument(error: unknown): Response {
    const state = { session: this.#moment, revision: 0, indicator: false as const };
    const prefix = this.#last?.compilation.project.config.settings.assetPrefix ?? "";
    return errorDocument({ ...state, error: this.describe(error, "server") }, prefix);
  }

  #report(error: unknown, visit?: Visit): void {
    if (error instanceof Problem) this.print(error);
    if (!visit) return;
    const { connection, route = "" } = visit;
    if (!this.#failures.has(connection)) this.#failures.set(connection, { error, visit });
    if (this.#reported.get(route)?.connection !== connection) this.#reported.set(route, { connection, errors: [] });
    this.#reported.get(route)!.errors.push(this.describe(error, "server"));
  }

  // Reading the config changes `process.env`, so one reading waits for the one before.
  #open(previous: Promise<unknown>): Promise<Session> {
    this.#isOpen = false;
    const opening = previous.catch(() => {}).then(async () => {
      const project = await loadProject(this.#root, { dev: true });
      supplyNextEnv(project);
      const session = this.#last = new Session(project, {
        report: (error, visit) => this.#report(error, visit),
        watch: (file) => this.#watch(file),
        hasFailed: ({ connection }) => this.#failures.has(connection),
      });
      const { config } = session.compilation.project;
      this.#watcher.skipped.add(config.distDir).add(buildFolderOf(session.compilation.project));
      for (const file of config.dependencies) this.#watch(file);
      this.#isOpen = this.#opening === opening;
      return session;
    });
    opening.then((session) => session.site()).catch((error) => this.print(error));
    return opening;
  }

  #watch(file: string): void {
    if (!isInPackage(file)) this.#watcher.addFile(file);
  }

  #changed(all: Change[]): void {
    const session = this.#isOpen ? this.#last : undefined;
    const project = session?.compilation.project;
    const isIn = (folder: string) => ({ file }: Change) => file.startsWith(folder + sep);
    if (project && ["public", "static"].some((name) => all.some(isIn(join(this.#root, name))))) forgetFiles(project);
    const changes = all.filter((change) => !project || !isIn(project.config.distDir)(change));
    if (!changes.length) return;

    const isSetUp = ({ file }: Change) =>
      project!.config.dependencies.includes(file) || (dirname(file) === this.#root && SET_UP.test(basename(file)));
    if (!session || changes.some(isSetUp) || !session.apply(changes)) this.#opening = this.#open(this.#opening);
    this.#moment = randomBytes(6).toString("hex");
    this.#printed.clear();
    this.#reported.clear();
    this.announcer.announce();
  }

  #sweep(): void {
    if (!this.#isOpen || this.#busy) return;
    this.#last!.keepPackages();
    sweep(this.#last!).catch((error) => this.print(error));
  }
}

/**
 * An app that is being served by a child process, seen through HTTP and Chromium.
 * @module
 */
import { createRequire } from "node:module";
import { createProbe, launchBrowser } from "../conformance/lib/probe.mjs";
import { freePort, untilListening } from "../conformance/lib/server.mjs";
import { type App, type AppOptions, type Env, type Files, writeApp } from "./app.ts";
import { cliCommand, type Runtime } from "./runtimes.ts";

export interface ServeOptions {
  runtime?: Runtime;
  env?: Env;
  /** Serve with `skerry dev`. */
  dev?: boolean;
  /** A shell command to run instead of the CLI. It gets PORT and HOST. */
  command?: string;
  /** More flags for the CLI. */
  flags?: string;
}

export type Server = Awaited<ReturnType<typeof serveApp>>;
export type Site = Awaited<ReturnType<typeof buildSite>>;

const require = createRequire(import.meta.url);

/** One browser serves all open servers, and closes with the last of them. */
let browser: ReturnType<typeof launchBrowser> | undefined;
let servers = 0;

/** Writes, builds and serves an app. `args` go to `skerry build`. */
export async function buildSite(files: Files, options: AppOptions & { args?: string; dev?: boolean } = {}) {
  const app = writeApp(files, options);
  try {
    const buildLog = options.dev ? "" : await app.build(options.args);
    const server = await serveApp(app, { dev: options.dev });
    const close = () => server.close().finally(app[Symbol.dispose]);
    return { ...app, ...server, buildLog, close, [Symbol.asyncDispose]: close };
  } catch (error) {
    app[Symbol.dispose]();
    throw error;
  }
}

/** Serves an app on loopback. One app may have several servers. */
export async function serveApp(app: App, { runtime = app.runtime, env, dev, command, flags = "" }: ServeOptions = {}) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const line = command ?? `${cliCommand(runtime)} ${dev ? "dev" : "start"} -p ${port} -H 127.0.0.1 ${flags}`;
  let job: ReturnType<App["spawn"]>;
  async function start(): Promise<void> {
    job = app.spawn(line, { ...command && { PORT: `${port}`, HOST: "127.0.0.1" }, ...env });
    await untilListening(port, job);
  }
  await start();
  servers++;

  const getBrowser = () => browser ??= launchBrowser(require);
  const probe = createProbe({ app: { origin }, dir: app.dir, require, getBrowser });
  let closing: Promise<void> | undefined;
  async function shutDown(): Promise<void> {
    await probe.close();
    await job.stop();
    if (--servers) return;
    const last = browser;
    browser = undefined;
    await (await last)?.close();
  }
  const close = () => closing ??= shutDown();

  return {
    origin,
    port,
    /** `fetch`, without following redirects. */
    request: (path: string, init?: RequestInit) => fetch(origin + path, { redirect: "manual", ...init }),
    /** Sends the path and headers exactly as given. Gives `{ status, headers, bytes, text, json(), $(), $$() }`. */
    get: probe.get,
    /** A Playwright page, loaded and idle, with `errors`, `requests` and `reloads()`. */
    open: probe.open,
    /** What the server has printed since it last started. */
    log: (): string => job.output(),
    pid: (): number => job.child.pid,
    /** Sends a signal, and gives the exit code. */
    async signal(name: NodeJS.Signals): Promise<number | null> {
      process.kill(job.child.pid, name);
      return (await job.closed)[0];
    },
    /** Kills the server with SIGKILL, and starts it again on the same port. */
    restart: (): Promise<void> => job.stop().then(start),
    close,
    [Symbol.asyncDispose]: close,
  };
}

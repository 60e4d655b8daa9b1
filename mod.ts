/**
 * Skerry runs a Next.js Pages Router app as one fetch handler.
 *
 * @example A whole entry for Deno or Bun, after `skerry build`
 * ```ts
 * import { createApp } from "skerry";
 *
 * export default createApp();
 * ```
 * @module
 */
import type { Hono } from "hono";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { findBuild, notBuilt } from "./src/cli/find-build.ts";
import { honoAppOf } from "./src/hosts/hono-app.ts";
import type { Handler } from "./src/hosts/listen/listener.ts";
import { openApp } from "./src/hosts/build/open-app.ts";
import { parsePort } from "./src/hosts/listen/index.ts";
import { noteLaunch } from "./src/hosts/processes/protocol.ts";
import { serveOptionsOf } from "./src/hosts/serve-options.ts";
import { SetupError } from "./src/hosts/setup-error.ts";
import type { ServerBundle } from "./src/shared/formats/build.ts";

export { type CustomServer, next as default, type ServerOptions } from "./src/cli/legacy/custom-server.ts";
export type * from "./src/page/types.ts";
export type { PageDetails, PageStore, StoreWatcher } from "./src/server/cache/store.ts";
export { defineConfig, type NextConfig, type UserConfig } from "./src/shared/config/user-config.ts";

/** The module `build.mjs` in the build folder, which imports the current build statically. */
export interface ImportedBuild {
  /** The build folder, relative to the app's. */
  distDir: string;
  stamp: string;
  bundle: object;
}

/** What `createApp` serves. */
export interface AppOptions {
  /** The app's folder. By default the current one. */
  dir?: string;
  /** Compile pages on demand and refresh them on save, instead of serving a build. */
  dev?: boolean;
  /** `import * as build from "./.skerry/build.mjs"`, for hosts that take only the code that an entry imports. */
  build?: ImportedBuild;
}

/** Returns a Hono app that serves the app in `dir`. Export it as an entry, or mount it in an app of your own. */
export function createApp(options: AppOptions = {}): Hono {
  process.env.NODE_ENV ||= options.dev ? "development" : "production";
  if (!process.listenerCount("unhandledRejection")) {
    process.on("unhandledRejection", (reason) => console.error("Unhandled rejection:", reason));
  }
  return honoAppOf(open(resolve(options.dir ?? "."), options));
}

/**
 * Returns the default export of an entry that serves a build however it is started. `deno serve` and Bun take its
 * `fetch`. Under `deno run` and Node nothing does, and it then listens on `PORT` as `skerry start` would.
 */
export function serve(options: Omit<AppOptions, "dev"> = {}): Pick<Hono, "fetch"> {
  let app: Hono | undefined;
  let isTaken = false;
  const opened = () => app ??= createApp(options);
  setTimeout(() =>
    isTaken ? opened() : listen(resolve(options.dir ?? "."), options).catch((error) => {
      console.error("error:", error.name === "SetupError" ? error.message : error);
      process.exit(1);
    })
  );
  let isInspected = false;
  const entry = {
    get fetch(): Hono["fetch"] {
      isTaken ||= !isInspected;
      return (...args) => opened().fetch(...args);
    },
    // `deno run` reads both members too, and only `deno serve` goes on to call this one.
    get onListen() {
      if (!isInspected && "Deno" in globalThis) [isInspected, isTaken] = [true, false];
      return ({ hostname, port }: { hostname: string; port: number }) => {
        isTaken = true;
        console.log(`Skerry is ready on ${hostname}, port ${port}`);
      };
    },
  };
  return entry;
}

async function listen(root: string, options: AppOptions): Promise<void> {
  const launch = noteLaunch();
  process.env.NODE_ENV ||= "production";
  const stored = await locate(root, options);
  const bundle = options.build?.bundle as ServerBundle | undefined;
  const { PORT, HOST } = process.env;
  const address = {
    port: parsePort(PORT || ("Deno" in globalThis ? "8000" : "3000"), "PORT"),
    host: HOST || undefined,
  };
  await (await import("./src/hosts/lifetime.ts")).serveUntilStopped(
    { stamp: stored.stamp, open: (more) => openApp(root, stored, { bundle, ...more }) },
    serveOptionsOf(address, {}),
    launch,
  );
}

async function open(root: string, options: AppOptions): Promise<Handler> {
  if (options.dev) return (await import("./src/dev/index.ts")).createDevHandler({ dir: root });
  const bundle = options.build?.bundle as ServerBundle | undefined;
  return (await openApp(root, await locate(root, options), { bundle })).fetch;
}

async function locate(root: string, { build }: AppOptions): Promise<{ distDir: string; stamp: string }> {
  const stored = build ? { distDir: resolve(root, build.distDir), stamp: build.stamp } : await findBuild(root);
  if (!stored) throw notBuilt(root);
  if (!existsSync(stored.distDir)) {
    throw new SetupError(
      `createApp() was given a build, but ${stored.distDir} is not there. Give it the app's folder as "dir".`,
    );
  }
  return stored;
}

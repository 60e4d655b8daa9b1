/**
 * What a config file runs in. This module is bundled with it, so a starting server can run it without the compiler.
 * @module
 */
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as constants from "../../../shared/config/constants.ts";
import { runtimeConfigOf } from "../../../shared/config/runtime-config.ts";
import { defineConfig, type UserConfig } from "../../../shared/config/user-config.ts";
import { webpackStandIns } from "./wrapper-stand-ins.ts";

/** A config file's own place, which bundling would otherwise lose. */
export interface OwnModule {
  filename: string;
  dirname: string;
  require: NodeJS.Require;
  meta: { url: string; filename: string; dirname: string };
}

/** The modules that a config or a plugin may ask for without their being installed. */
export function standIns(nextVersion: number): Record<string, object> {
  return {
    "next/constants": constants,
    "next/constants.js": constants,
    "next/dist/shared/lib/constants": constants,
    "next/dist/next-server/lib/constants": constants,
    "next/package.json": { name: "next", version: `${nextVersion}.0.0` },
    "skerry/constants": constants,
    "skerry": { defineConfig },
    ...webpackStandIns(nextVersion),
  };
}

/** Describes the file at this path in the app. */
export function ownModule(root: string, name: string): OwnModule {
  const filename = join(root, name);
  const place = { filename, dirname: dirname(filename) };
  return { ...place, require: createRequire(filename), meta: { ...place, url: pathToFileURL(filename).href } };
}

/** Lets `require` fall back on the stand-ins, also inside plugins and in functions that run long after loading. */
export function installStandIns(root: string, nextVersion: number): void {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const { cache } = createRequire(join(root, "package.json"));
  const modules = standIns(nextVersion);
  const resolve = loader._resolveFilename;
  function standIn(request: string): string {
    const id = join(root, "node_modules", `${request}.stand-in.js`);
    cache[id] = Object.assign(new Module(id), { filename: id, loaded: true, exports: exportsOf(modules[request]) });
    return id;
  }
  loader._resolveFilename = function (request, ...rest) {
    if (!Object.hasOwn(modules, request)) return resolve.call(this, request, ...rest);
    // The webpack of an installed Next.js is empty until Next.js starts it.
    const fromNext = /node_modules[\\/]next[\\/]/.test((rest[0] as Module | undefined)?.filename ?? "");
    if (/^next\/dist\/(compiled|build)\/webpack\//.test(request) && !fromNext) return standIn(request);
    try {
      return resolve.call(this, request, ...rest);
    } catch {
      return standIn(request);
    }
  };
}

// A module namespace is frozen, and `require` marks what it returns.
function exportsOf(module: object): object {
  return Object.isExtensible(module) ? module : { ...module };
}

/** Unwraps what a config file exports: an object, a function of the phase, or a promise of either. */
export async function resolveConfig(module: { default?: unknown }, phase: string): Promise<unknown> {
  const exported = await ("default" in module ? module.default : module) as { __esModule?: true; default?: unknown };
  const config = exported?.__esModule ? await exported.default : exported;
  const defaultConfig: UserConfig = { env: {}, pageExtensions: ["tsx", "ts", "jsx", "js"], experimental: {} };
  return typeof config === "function" ? await config(phase, { defaultConfig }) : config;
}

/** What a starting server reads afresh. */
export function startConfigOf(config: UserConfig): object {
  return { runtimeConfig: runtimeConfigOf(config), cache: config.cache };
}

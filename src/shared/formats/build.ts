/**
 * A stored build: where its parts lie, and the small interface through which any later Skerry opens it. The bundle
 * holds the server code that it was built with, so everything else about a build is private to that code.
 * @module
 */
import type { Manifest, PageEntry, PageFacts, StaticTarget } from "./manifest.ts";
import type { Query } from "../routing/query.ts";
import type { RuntimeConfig, Settings } from "../config/settings.ts";

/** The version of `BuildPointer` and of `openBuild`. */
export const BUILD_FORMAT = 1;

/** The file in the build folder that names the current build. */
export const POINTER_FILE = "skerry-build.json";

/** The files in `builds/<stamp>/`. */
export const BUILD_FILES = {
  bundle: "server/main.mjs",
  /** There only when the config holds values that are read when the server starts. */
  config: "server/config.mjs",
  manifest: "manifest.json",
  /** The names of this build's hashed files. */
  assets: "assets.json",
  /** What was prerendered, for a later export. */
  facts: "facts.json",
  pack: "pages.pack",
  index: "pages.json",
} as const;

/** What `skerry build --target` can make. */
export const TARGETS = ["server", "standalone", "worker", "static"] as const;

/** One of `TARGETS`. */
export type TargetName = typeof TARGETS[number];

/** The content of `POINTER_FILE`. */
export interface BuildPointer {
  format: number;
  stamp: string;
  /** The build before this one, whose files are kept for servers and tabs that still use it. */
  previous?: string;
  target: TargetName;
  /** The target's folder, relative to the build folder. */
  out?: string;
}

/** Where each prerendered page lies in the pack, as its offset and length by key. */
export type PackIndex = Record<string, [number, number]>;

/** The part of the config that is read when the server starts. */
export interface StartConfig {
  /** A URL or a store object. */
  cache?: unknown;
  runtimeConfig?: RuntimeConfig;
}

/** Where a build is. */
export interface OpenOptions {
  /** The app's folder. */
  root: string;
  distDir: string;
  stamp: string;
  /** The URL of a module of the installed Skerry, beside which optional packages are looked for after the app. */
  installation?: string;
  /**
   * Given to one of several processes. Makes a store that they share, of the app's `own`, of the pages in `folder`, or
   * else in memory.
   */
  shareStore?(store: { own?: object; folder?: string }): object;
}

/** A build that is ready to answer. */
export interface OpenedBuild {
  fetch(request: Request, connection?: object): Response | Promise<Response>;
  /** Waits for regenerations under way, then lets go of files and connections. */
  close(): Promise<void>;
  /** Whether it has to be served by `node:http`, whichever the runtime. */
  usesHttpServer?: boolean;
  /** Whether a rule or middleware may pass a request on to another server. */
  proxies?: boolean;
  /** What a health check reports. */
  health?(): { buildId: string; store: "ok" | "failing" | "none" };
}

/** Why and how a page is rendered without a visitor. */
export interface RenderOptions {
  reason?: "build" | "stale" | "on-demand";
  isFallback?: boolean;
  exported?: { query?: Query };
}

/** Renders a page without a visitor. */
export type Renderer = (target: StaticTarget, options?: RenderOptions) => Promise<PageEntry>;

/** The exports of a build's server bundle. `modules` means something only to the bundle's own functions. */
export interface ServerBundle {
  modules: never;
  openBuild(modules: never, options: OpenOptions): Promise<OpenedBuild>;
  openRenderer(modules: never, options: { root: string; manifest: Manifest; runtimeConfig?: RuntimeConfig }): Renderer;
  inspectPages(modules: never, settings: Settings, routes?: string[]): Promise<Record<string, PageFacts>>;
}

/** What a worker's code is told about its build, since it has no disk to read it from. */
export interface WorkerBuild {
  manifest: Manifest;
  runtimeConfig?: RuntimeConfig;
  /** `cache.strict` of the config. */
  strict?: boolean;
  /** The size and time of each static file, by its path. */
  files: Record<string, [size: number, modified: number]>;
  /** The asset that holds each prerendered page, by key. */
  pages: Record<string, string>;
}

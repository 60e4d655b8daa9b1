/**
 * What a server bundle exports to the Skerry that loads it: `ServerBundle`, less the app's own parts.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PageCache } from "../server/cache/page-cache.ts";
import { createSite, startSite } from "../server/handler.ts";
import type { ImageOptimiser } from "../server/image/types.ts";
import { renderEntry } from "../server/pages/entry.ts";
import type { AppModules } from "../server/site.ts";
import {
  BUILD_FILES,
  type OpenedBuild,
  type OpenOptions,
  type Renderer,
  type ServerBundle,
  type StartConfig,
} from "../shared/formats/build.ts";
import type { Manifest } from "../shared/formats/manifest.ts";
import { openPack } from "./build/pack.ts";
import { locateSources } from "./build/source-maps.ts";
import { scanFiles } from "./files/disk.ts";
import type { OptimiserOptions } from "./image/optimiser.ts";
import { createHost } from "./node-host.ts";
import { chooseStore } from "./stores/choose.ts";

/** Makes a stored build ready to answer. */
export async function openBuild(modules: AppModules, options: OpenOptions): Promise<OpenedBuild> {
  const { root, distDir, stamp, installation } = options;
  const buildDir = join(distDir, "builds", stamp);
  const manifest: Manifest = JSON.parse(readFileSync(join(buildDir, BUILD_FILES.manifest), "utf8"));
  const { cache, runtimeConfig } = await readStartConfig(buildDir, root);
  const built = openPack(buildDir);
  const deadlineMs = manifest.settings.renderTimeout * 1000;
  const pages = new PageCache({ stamp, built, deadlineMs, ...await chooseStore(options, cache, manifest.name!) });
  const host = createHost({
    pages,
    files: scanFiles(root, join(distDir, "static")),
    optimiseImage: lazyOptimiser({ cacheDir: join(distDir, "cache", "images"), root, installation }),
  });
  const site = createSite({ manifest, modules, host, runtimeConfig });
  await startSite(site);
  const { beforeFiles, afterFiles, fallback } = manifest.settings.rules;
  const rewrites = [...beforeFiles, ...afterFiles, ...fallback];
  return {
    fetch: site.fetch,
    close: () => pages.close().finally(built.close).finally(() => site.tracer?.flush()),
    usesHttpServer: manifest.usesHttpServer,
    proxies: !!manifest.middleware || rewrites.some(({ to }) => to.origin),
    health: () => ({ buildId: manifest.buildId, store: pages.layers.storeState }),
  };
}

/** Renders pages for a build or an export, and stores nothing. */
export function openRenderer(modules: AppModules, options: Parameters<ServerBundle["openRenderer"]>[1]): Renderer {
  const { root, manifest, runtimeConfig } = options;
  let files: ReturnType<typeof scanFiles> | undefined;
  const host = createHost({
    pages: new PageCache({ stamp: manifest.stamp }),
    files: { get: (path) => (files ??= scanFiles(root)).get(path) },
  });
  const site = createSite({ manifest, modules, host, runtimeConfig });
  return (target, how) =>
    renderEntry(site, target, how).catch((error) => {
      if (typeof error?.stack === "string") Reflect.set(error, "stack", locateSources(error.stack));
      throw error;
    });
}

async function readStartConfig(buildDir: string, root: string): Promise<StartConfig> {
  const file = join(buildDir, BUILD_FILES.config);
  return existsSync(file) ? (await import(pathToFileURL(file).href)).readConfig(root) : {};
}

// Its code, and the built-in modules that it imports, would slow the start of every app.
function lazyOptimiser(options: OptimiserOptions): ImageOptimiser {
  let loading: Promise<ImageOptimiser> | undefined;
  return async (job) => {
    loading ??= import("./image/optimiser.ts").then(({ createImageOptimiser }) => createImageOptimiser(options));
    return (await loading)(job);
  };
}

/**
 * The "worker" target: one script for workerd, the assets that it serves, and the config that deploys both.
 * @module
 */
import type { Plugin } from "esbuild";
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import type { CacheOptions } from "../../../shared/config/user-config.ts";
import type { WorkerBuild } from "../../../shared/formats/build.ts";
import { ownFile, quote } from "../../base/paths.ts";
import { runEsbuild } from "../../bundle/esbuild.ts";
import { graphOf } from "../../bundle/graph.ts";
import { modulesSource, serverOptions } from "../../bundle/server.ts";
import type { Project } from "../../project/project.ts";
import { copyPublicFiles, readPack, replaceFolder, writeAssets, writeInto } from "./folder.ts";
import type { TargetJob } from "./job.ts";
import { refuseMissingModules } from "./worker-modules.ts";

/** Late enough for `process.env` to hold the worker's variables, and for `node:fs` and `node:http` to load. */
const COMPATIBILITY_DATE = "2026-04-01";

/** Writes the folder. */
export function writeWorker({ compilation, output, manifest }: TargetJob, out: string): Promise<void> {
  const { project } = compilation;
  const assets = join(out, "assets");
  return replaceFolder(project, out, async () => {
    copyPublicFiles(project, assets);
    writeAssets(project, join(assets, "_next", "static"));
    const build: WorkerBuild = {
      manifest,
      runtimeConfig: project.config.runtimeConfig,
      strict: (project.config.raw.cache as CacheOptions | undefined)?.strict,
      files: listFiles(assets),
      pages: {},
    };
    let count = 0;
    for (const [key, bytes] of readPack(output.dir)) {
      // These are in no file table, so no request can name one.
      build.pages[key] = `/_next/pages/${manifest.stamp}/${count++}`;
      writeInto(join(assets, build.pages[key]), bytes);
    }

    const entry = `import { createWorker } from ${quote(ownFile("hosts/worker.ts"))};
${modulesSource(project).replace(/^export /, "")}
export default createWorker(modules, JSON.parse(${quote(JSON.stringify(build))}));`;
    const options = serverOptions(compilation, { main: entry }, {
      outdir: out,
      worker: true,
      plugins: [leaveOutAddons],
    });
    const { metafile } = await runEsbuild(project, {
      ...options,
      outdir: undefined,
      outExtension: undefined,
      outfile: join(out, "worker.js"),
      splitting: false,
      sourcemap: false,
    });
    refuseMissingModules(project, graphOf(project.root, metafile));
    writeInto(join(out, "wrangler.json"), `${JSON.stringify(wranglerConfig(project), null, 2)}\n`);
  });
}

// They are refused later, when the chain of imports that leads to them is known.
const leaveOutAddons: Plugin = {
  name: "addons",
  setup: (build) => build.onResolve({ filter: /\.node$|^bun(:|$)/ }, ({ path }) => ({ path, external: true })),
};

function listFiles(folder: string): WorkerBuild["files"] {
  const files: WorkerBuild["files"] = {};
  for (const name of existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : []) {
    const stats = statSync(join(folder, name));
    // Cloudflare takes these two as its own settings, and does not upload them.
    if (!stats.isFile() || basename(name).startsWith(".") || name === "_headers" || name === "_redirects") continue;
    files[`/${name.replaceAll(sep, "/")}`] = [stats.size, Math.floor(stats.mtimeMs)];
  }
  return files;
}

function wranglerConfig({ root }: Project): object {
  return {
    name: basename(root).toLowerCase().match(/[a-z0-9]+/g)?.join("-") ?? "site",
    main: "worker.js",
    no_bundle: true,
    compatibility_date: COMPATIBILITY_DATE,
    compatibility_flags: ["nodejs_compat"],
    // Unless the worker runs first, files would pass by middleware and the config's rules.
    assets: { directory: "assets", binding: "ASSETS", run_worker_first: true, html_handling: "none" },
    kv_namespaces: [{ binding: "SKERRY_CACHE" }],
  };
}

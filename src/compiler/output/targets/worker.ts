/**
 * The "worker" target: one script for workerd, the assets that it serves, and the config that deploys both.
 * @module
 */
import type { Plugin } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { CacheOptions } from "../../../shared/config/user-config.ts";
import type { WorkerBuild } from "../../../shared/formats/build.ts";
import { ownFile, quote } from "../../base/paths.ts";
import { runEsbuild } from "../../bundle/esbuild.ts";
import { graphOf } from "../../bundle/graph.ts";
import { modulesSource, serverOptions } from "../../bundle/server.ts";
import type { Project } from "../../project/project.ts";
import { readWranglerConfig } from "../../project/wrangler.ts";
import { replaceFolder, writeInto } from "./folder.ts";
import type { TargetJob } from "./job.ts";
import { writeWorkerAssets } from "./worker-assets.ts";
import { MODULES_FOLDER, wranglerConfig } from "./worker-config.ts";
import { refuseMissingModules } from "./worker-modules.ts";

const MAX_SCRIPT_BYTES = 3 * 2 ** 20;

/** Writes the folder. */
export function writeWorker(job: TargetJob, out: string): Promise<void> {
  const { compilation, manifest } = job;
  const { project } = compilation;
  return replaceFolder(project, out, async () => {
    const own = await readWranglerConfig(project.root) ?? {};
    const { direct, ...assets } = writeWorkerAssets(job, join(out, "assets"));
    const strict = (project.config.raw.cache as CacheOptions | undefined)?.strict;
    const build: WorkerBuild = { manifest, runtimeConfig: project.config.runtimeConfig, strict, ...assets };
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
    // The originals stay for an entry of the app's own, which imports worker.js.
    const modules = readdirSync(out).filter((name) => /\.(?:js|wasm)$/.test(name)).map((name) => {
      const bytes = readFileSync(join(out, name));
      writeInto(join(out, MODULES_FOLDER, name), bytes);
      return bytes;
    });
    warnIfLarge(project, modules);
    const config = wranglerConfig(own, { name: manifest.name!, root: project.root, out, direct });
    writeInto(join(out, "wrangler.json"), `${JSON.stringify(config, null, 2)}\n`);
  });
}

// They are refused later, when the chain of imports that leads to them is known.
const leaveOutAddons: Plugin = {
  name: "addons",
  setup: (build) => build.onResolve({ filter: /\.node$|^bun(:|$)/ }, ({ path }) => ({ path, external: true })),
};

function warnIfLarge(project: Project, modules: Uint8Array[]): void {
  if (modules.reduce((sum, { length }) => sum + length, 0) <= MAX_SCRIPT_BYTES) return;
  const { length } = gzipSync(Buffer.concat(modules));
  if (length <= MAX_SCRIPT_BYTES) return;
  project.warn(
    `the worker's code has ${(length / 2 ** 20).toFixed(1)} MiB once gzipped. ` +
      "Cloudflare takes 3 on its free plan and 10 on a paid one.",
  );
}

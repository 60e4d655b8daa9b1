/**
 * The "standalone" target: a folder whose `server.js` runs on Deno, Bun or Node with nothing installed.
 * @module
 */
import type { Metafile, Plugin } from "esbuild";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, relative, resolve } from "node:path";
import { BUILD_FILES } from "../../../shared/formats/build.ts";
import { describePackage, findInstalled, type Installed, packageOf } from "../../base/installed.ts";
import { isOwnFile, packageRoot } from "../../base/paths.ts";
import { Problem } from "../../base/problem.ts";
import { runEsbuild } from "../../bundle/esbuild.ts";
import { serverEntry, serverOptions } from "../../bundle/server.ts";
import type { Project } from "../../project/project.ts";
import { copyInto, copyPublicFiles, isWithin, replaceFolder, writeAssets, writeInto } from "./folder.ts";
import type { TargetJob } from "./job.ts";
import { copyPackages, isNative } from "./packages.ts";
import { filesReadAtRunTime } from "./run-time-files.ts";

const READS_OWN_FILES = /\b__dirname\b|\bimport\.meta\.(url|dirname)\b|\brequire\.resolve\(/;
const NEEDS_ALIASES = /(from|require\()\s*["'](react|react-dom|next|preact)["'/]/;

/** Writes the folder. */
export function writeStandalone(job: TargetJob, out: string): Promise<void> {
  const { compilation: { project }, output, manifest } = job;
  const buildDir = join(out, ".skerry", "builds", output.stamp);
  return replaceFolder(project, out, async () => {
    const { sources, copied } = await bundle(job, join(buildDir, "server"));
    await project.config.writeStartConfig(join(buildDir, BUILD_FILES.config), { selfContained: true });
    copyPackages([...copied, ...optionalPackages(project, sources)], out);
    for (const path of filesReadAtRunTime(project, sources)) {
      if (!isWithin(out, path)) copyInto(path, join(out, relative(project.root, path)));
    }
    for (const name of [".env", ".env.production"]) copyInto(join(project.root, name), join(out, name));
    copyPublicFiles(project, out, join(out, "public"));
    writeAssets(project, join(out, ".skerry", "static"));
    for (const name of [BUILD_FILES.pack, BUILD_FILES.index]) copyInto(join(output.dir, name), join(buildDir, name));
    writeInto(join(buildDir, BUILD_FILES.manifest), JSON.stringify(manifest));
    writeInto(join(out, "package.json"), '{ "private": true, "type": "module" }\n');
    writeInto(
      join(out, "server.js"),
      `import { modules, runStandalone } from "./.skerry/builds/${output.stamp}/${BUILD_FILES.bundle}";

await runStandalone(modules, { root: import.meta.dirname, stamp: "${output.stamp}" });
`,
    );
  });
}

// Only bundling shows which packages read files that lie beside their code, so they cost a second pass.
async function bundle({ compilation }: TargetJob, outdir: string) {
  const { project } = compilation;
  const names = new Set(project.config.serverExternalPackages);
  const entries = { main: serverEntry(project, "standalone.ts") };
  while (true) {
    const copied = new Map<string, Installed>();
    const plugins = [leaveOut(names, copied)];
    const sources = sourcesOf(
      project,
      (await runEsbuild(project, serverOptions(compilation, entries, { outdir, selfContained: true, plugins })))
        .metafile,
    );
    const packagesWith = (pattern: RegExp) =>
      [...sources].flatMap(([file, text]) => pattern.test(text) && !isOwnFile(file) && packageOf(file)?.name || []);
    const aliased = new Set([...packagesWith(NEEDS_ALIASES), ...project.config.transpilePackages]);
    const more = packagesWith(READS_OWN_FILES).filter((name) => !aliased.has(name) && !names.has(name));
    if (!more.length) return { sources, copied: [...copied.values()] };
    for (const name of more) names.add(name);
    rmSync(outdir, { recursive: true });
  }
}

/** Leaves native packages and those named out of the bundle, and notes them in `copied`. */
function leaveOut(names: Set<string>, copied: Map<string, Installed>): Plugin {
  const namespace = "copied";
  return {
    name: "copied-packages",
    setup(build): void {
      build.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
      build.onLoad(
        { filter: /./, namespace },
        ({ path }) => ({ contents: `module.exports = require(${JSON.stringify(path)});` }),
      );
      build.onResolve({ filter: /^[@\w][^:]*$/ }, async ({ path, resolveDir, kind, pluginData, importer }) => {
        if (pluginData || isBuiltin(path) || isOwnFile(importer)) return;
        const file = (await build.resolve(path, { resolveDir, kind, pluginData: namespace })).path;
        const installed = /\.([cm]?js|node)$/.test(file) ? packageOf(file) : undefined;
        if (!installed || !(names.has(installed.name) || file.endsWith(".node") || isNative(installed))) return;
        if ((copied.get(installed.name) ?? installed).folder !== installed.folder) {
          throw new Problem(
            `The app uses two versions of "${installed.name}", which cannot be bundled.\nMake them one, for example with "npm dedupe".`,
          );
        }
        copied.set(installed.name, installed);
        const isModule = file.endsWith(".mjs") ||
          file.endsWith(".js") && describePackage(installed.folder).type === "module";
        return isModule && kind !== "require-call" ? { path, external: true } : { path, namespace };
      });
    },
  };
}

function sourcesOf({ root }: Project, { inputs }: Metafile): Map<string, string> {
  const files = Object.keys(inputs).map((name) => resolve(root, name));
  return new Map(
    files.filter((file) => /\.[cm]?[jt]sx?$/.test(file) && existsSync(file)).map((
      file,
    ) => [file, readFileSync(file, "utf8")]),
  );
}

/** The packages that the server loads by name when it needs them, where they are installed. */
function optionalPackages({ root, config }: Project, sources: Map<string, string>): Installed[] {
  const showsImages = [...sources.keys()].some((file) => isOwnFile(file) && /page[\\/](legacy[\\/])?image/.test(file));
  const wantsRedis = "cache" in config.raw || !!process.env.SKERRY_CACHE;
  return [
    showsImages && !config.settings.images.unoptimized &&
    (findInstalled("sharp", root) ?? findInstalled("sharp", packageRoot)),
    findInstalled("redis", root) ?? (wantsRedis && findInstalled("redis", packageRoot)),
  ].filter((installed) => !!installed);
}

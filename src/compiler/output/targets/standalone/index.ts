/**
 * The "standalone" target: a folder whose `server.js` runs on Deno, Bun or Node with nothing installed.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { BUILD_FILES } from "../../../../shared/formats/build.ts";
import { describePackage, findInstalled } from "../../../base/installed.ts";
import { isOwnFile, packageRoot } from "../../../base/paths.ts";
import type { Project } from "../../../project/project.ts";
import { copyInto, copyPublicFiles, isWithin, writeAssets, writeInto } from "../folder.ts";
import type { TargetJob } from "../job.ts";
import { bundleStandalone, type LeftOut } from "./bundle.ts";
import { carry } from "./carry.ts";
import { traceBundle } from "./trace.ts";
import { updateFolder } from "./update.ts";

const LOCKFILES = ["package-lock.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock", "bun.lockb"];

/** Writes the folder. */
export function writeStandalone({ compilation, output, manifest }: TargetJob, out: string): Promise<void> {
  const { project } = compilation;
  const { stamp } = output;
  return updateFolder(project, { out, stamp }, async (draft) => {
    const buildDir = join(draft, ".skerry", "builds", stamp);
    const { sources, leftOut } = await bundleStandalone(compilation, join(buildDir, "server"));
    await project.config.writeStartConfig(join(buildDir, BUILD_FILES.config), { selfContained: true });
    leftOut.push(...optionalPackages(project, [...sources.keys()]));
    carry(project, await traceBundle(project, { sources, leftOut }, out), draft);
    for (const name of [".env", ".env.production"]) copyInto(join(project.root, name), join(draft, name));
    copyPublicFiles(project, draft, join(draft, "public"));
    writeAssets(project, join(draft, ".skerry", "static"));
    for (const name of [BUILD_FILES.pack, BUILD_FILES.index]) copyInto(join(output.dir, name), join(buildDir, name));
    writeInto(join(buildDir, BUILD_FILES.manifest), JSON.stringify(manifest));
    writeEntries(project, draft, stamp);
  });
}

/** package.json keeps the app's `type`, by which its files are read. So `server.js` is in the syntax that both share. */
function writeEntries(project: Project, out: string, stamp: string): void {
  const fields = Object.entries(describePackage(project.root)).filter(([key]) => !/ependencies|^workspaces$/.test(key));
  writeInto(
    join(out, "package.json"),
    `${JSON.stringify({ private: true, ...Object.fromEntries(fields) }, null, 2)}\n`,
  );
  writeInto(join(out, "server.js"), `import("./.skerry/builds/${stamp}/start.mjs");\n`);
  writeInto(
    join(out, ".skerry", "builds", stamp, "start.mjs"),
    `import { resolve } from "node:path";
import { modules, runStandalone } from "./${BUILD_FILES.bundle}";

await runStandalone(modules, { root: resolve(import.meta.dirname, "../../.."), stamp: "${stamp}" });
`,
  );
  // In a monorepo Next.js puts the server at the app's own path, which is what Dockerfiles start.
  const nested = join(out, relative(tracingRootOf(project), project.root));
  if (nested === out || existsSync(join(nested, "server.js"))) return;
  writeInto(join(nested, "server.js"), `import("${relative(nested, out).replaceAll(sep, "/")}/server.js");\n`);
}

function tracingRootOf({ root, config: { raw } }: Project): string {
  const given = raw.outputFileTracingRoot ?? raw.experimental?.outputFileTracingRoot;
  if (typeof given === "string") return isWithin(root, resolve(root, given)) ? resolve(root, given) : root;
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (LOCKFILES.some((name) => existsSync(join(folder, name)))) return folder;
  }
  return root;
}

/** The packages that the server loads by name when it needs them, where they are installed. */
function optionalPackages({ root, config }: Project, sources: string[]): LeftOut[] {
  const showsImages = sources.some((file) => isOwnFile(file) && /page[\\/](legacy[\\/])?image/.test(file));
  const wantsRedis = "cache" in config.raw || !!process.env.SKERRY_CACHE;
  const find = (specifier: string, folders: string[]): LeftOut[] =>
    folders.filter((from) => findInstalled(specifier, from)).slice(0, 1)
      .map((from) => ({ specifier, from, isModule: false }));
  return [
    ...showsImages && !config.settings.images.unoptimized ? find("sharp", [root, packageRoot]) : [],
    ...find("redis", wantsRedis ? [root, packageRoot] : [root]),
  ];
}

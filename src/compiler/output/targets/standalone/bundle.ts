/**
 * The bundle of a standalone build: the app with all its packages, but for those that need their own files.
 * @module
 */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { describePackage, type Installed, packageNameIn, packageOf } from "../../../base/installed.ts";
import { isOwnFile } from "../../../base/paths.ts";
import { Problem } from "../../../base/problem.ts";
import type { Compilation } from "../../../bundle/compilation.ts";
import { runEsbuild } from "../../../bundle/esbuild.ts";
import { forgiveMissingNames } from "../../../bundle/plugins/external-names.ts";
import { serverEntry, serverOptions } from "../../../bundle/server.ts";
import type { Project } from "../../../project/project.ts";
import { isNative } from "../native.ts";

const READS_OWN_FILES = /\b__dirname\b|\bimport\.meta\.(url|dirname)\b|\brequire\.resolve\(/;
const NEEDS_ALIASES = /(from|require\()\s*["'](react|react-dom|next|preact)["'/]/;
const COPIED = "copied";

/** A file that went into the bundle. */
export interface Bundled {
  text: string;
  /** The specifiers in it that bundling has dealt with. */
  imports: Set<string>;
}

/** An import that is left to the runtime. */
export interface LeftOut {
  specifier: string;
  /** The folder that it is resolved from. */
  from: string;
  isModule: boolean;
}

/** What the bundle holds, by file, and what it does not. */
export interface StandaloneBundle {
  sources: Map<string, Bundled>;
  leftOut: LeftOut[];
}

/** Writes the bundle. Only bundling shows which packages read files beside their code, so they cost a second pass. */
export async function bundleStandalone(compilation: Compilation, outdir: string): Promise<StandaloneBundle> {
  const { project } = compilation;
  const names = new Set(project.config.serverExternalPackages);
  const entries = { main: serverEntry(project, "standalone.ts") };
  while (true) {
    const found = new Map<string, LeftOut>();
    const plugins = [leaveOut(project, names, found)];
    const options = serverOptions(compilation, entries, { outdir, selfContained: true, plugins });
    const { metafile } = await runEsbuild(project, options);
    const sources = sourcesOf(project, metafile);
    const packagesWith = (pattern: RegExp) =>
      [...sources].flatMap(([file, { text }]) => pattern.test(text) && !isOwnFile(file) && packageOf(file)?.name || []);
    const aliased = new Set([...packagesWith(NEEDS_ALIASES), ...project.config.transpilePackages]);
    const more = packagesWith(READS_OWN_FILES).filter((name) => !aliased.has(name) && !names.has(name));
    if (!more.length) return { sources, leftOut: importsLeftIn(metafile, found, project) };
    for (const name of more) names.add(name);
    rmSync(outdir, { recursive: true });
  }
}

/** Leaves native packages and those named out of the bundle, and notes them in `found`. */
function leaveOut(project: Project, names: Set<string>, found: Map<string, LeftOut>): Plugin {
  const versions = new Map<string, string>();
  const modules = new Map<string, string>();
  function refuseSecond({ name, folder }: Installed): void {
    if ((versions.get(name) ?? folder) !== folder) {
      throw new Problem(
        `The app uses two versions of "${name}", which cannot be bundled.\nMake them one, for example with "npm dedupe".`,
      );
    }
    versions.set(name, folder);
  }
  return {
    name: "copied-packages",
    setup(build): void {
      build.onEnd((result) => forgiveMissingNames(project, result, modules));
      build.onResolve({ filter: /./, namespace: COPIED }, ({ path }) => ({ path, external: true }));
      build.onLoad(
        { filter: /./, namespace: COPIED },
        ({ path }) => ({ contents: `module.exports = require(${JSON.stringify(path)});` }),
      );
      // A name may begin with a dot, as those of generated packages do.
      build.onResolve({ filter: /^\.?[@\w][^:]*$/ }, async ({ path, resolveDir, kind, pluginData, importer }) => {
        if (pluginData || isBuiltin(path) || isOwnFile(importer)) return;
        const file = (await build.resolve(path, { resolveDir, kind, pluginData: COPIED })).path;
        const installed = /\.([cm]?js|node)$/.test(file) ? packageOf(file) : undefined;
        if (!installed || !(names.has(installed.name) || file.endsWith(".node") || isNative(installed))) return;
        refuseSecond(installed);
        const isModule = kind !== "require-call" &&
          (file.endsWith(".mjs") || file.endsWith(".js") && describePackage(installed.folder).type === "module");
        found.set(`${isModule} ${path}`, { specifier: path, from: resolveDir, isModule });
        if (isModule) modules.set(path, file);
        return isModule ? { path, external: true } : { path, namespace: COPIED };
      });
    },
  };
}

/** The packages that the output names. Beside those that we left out, they are the `externals` of `webpack()`. */
function importsLeftIn({ outputs }: Metafile, found: Map<string, LeftOut>, { root }: Project): LeftOut[] {
  return Object.values(outputs).flatMap(({ imports }) => imports).flatMap(({ path, kind, external }) => {
    const isModule = kind !== "require-call";
    const known = found.get(`${isModule} ${path}`);
    if (known || !external || isBuiltin(path)) return known ?? [];
    return packageNameIn(path) ? { specifier: path, from: root, isModule } : [];
  });
}

function sourcesOf({ root }: Project, { inputs }: Metafile): Map<string, Bundled> {
  const sources = new Map<string, Bundled>();
  for (const [name, { imports }] of Object.entries(inputs)) {
    const file = resolve(root, name);
    if (!/\.[cm]?[jt]sx?$/.test(file) || !existsSync(file)) continue;
    const specifiers = imports.map(({ original, path }) => original ?? path);
    sources.set(file, { text: readFileSync(file, "utf8"), imports: new Set(specifiers) });
  }
  return sources;
}

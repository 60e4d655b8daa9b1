/**
 * Finds, with `@vercel/nft`, the files that a standalone server loads or reads beside its bundle.
 * @module
 */
import { readFile } from "node:fs/promises";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, parse, relative } from "node:path";
import { transform } from "esbuild";
import { findInstalled, type Installed, packageNameIn } from "../../../base/installed.ts";
import { isInPackage, isOwnFile } from "../../../base/paths.ts";
import type { Project } from "../../../project/project.ts";
import { languageOf } from "../../../source/parse.ts";
import { buildFolderOf } from "../../../project/build-place.ts";
import { isWithin } from "../folder.ts";
import type { StandaloneBundle } from "./bundle.ts";

type Nft = typeof import("@vercel/nft");

/** What was found. */
export interface Trace {
  /** Absolute. Some are links. */
  files: string[];
  /** Each use of a package by its name. `by` is the file that names it, and is absent for the bundle. */
  uses: { by?: string; installed: Installed }[];
}

/** Bundled code without any of these reaches for no file, and need not be parsed. */
const MAY_REACH_DISK =
  /\bcwd\(|["'](node:)?(fs|path)(-extra|\/promises)?["']|\bcreateRequire\b|\b(require|import)\s*\(\s*[^\s"']/;
/** The folder may be served by any of the runtimes, and a package may have a file for each. */
const RUNTIMES = [["node"], ["deno", "node"], ["bun", "node"]];
const PRIVATE = /^(\.env[^\\/]*|\.git|package\.json)($|[\\/])/;

/** Follows what the bundle left out, and the paths that its code builds. Nothing in `out` is taken. */
export async function traceBundle(project: Project, bundle: StandaloneBundle, out: string): Promise<Trace> {
  const { nodeFileTrace, resolve }: Nft = createRequire(import.meta.url)("@vercel/nft");
  const { root } = project;
  const base = parse(root).root;
  const entries = await entriesFor(bundle);
  const uses: Trace["uses"] = [];
  const workspaces = new Set<string>();

  // Code also names files of the machine, such as /etc/os-release.
  function isWanted(path: string): boolean {
    if (entries.has(path)) return true;
    if (isWithin(path, out) || isWithin(path, buildFolderOf(project))) return false;
    if (isWithin(path, root)) return !PRIVATE.test(relative(root, path));
    return isInPackage(path) || [...workspaces].some((folder) => isWithin(path, folder));
  }

  const { fileList } = await nodeFileTrace([...entries.keys()], {
    base,
    processCwd: root,
    mixedModules: true,
    moduleSyncCatchall: true,
    ignore: (path) => !isWanted(join(base, path)),
    readFile: async (path) => entries.get(path)?.code ?? await readFile(path, "utf8").catch(() => null),
    async resolve(id, parent, job, isRequire): Promise<string[] | string> {
      if (entries.get(parent)?.bundled?.has(id)) return [];
      const name = packageNameIn(id);
      const installed = name && !isBuiltin(id) && findInstalled(name, dirname(parent));
      if (!installed) return resolve(id, parent, job, isRequire);
      uses.push({ by: entries.has(parent) ? undefined : parent, installed });
      if (!isInPackage(installed.folder)) workspaces.add(installed.folder);
      const found = await Promise.allSettled(
        RUNTIMES.map((conditions) => resolve(id, parent, Object.assign(Object.create(job), { conditions }), isRequire)),
      );
      return found.flatMap((outcome) => outcome.status === "fulfilled" ? outcome.value : []);
    },
  });
  return { uses, files: [...fileList].map((path) => join(base, path)).filter((file) => !entries.has(file)) };
}

/**
 * The code to start from, under made-up names beside the real files. A file may be both bundled and loaded by its path,
 * as a config often is, and only the second use needs what it imports.
 */
async function entriesFor({ sources, leftOut }: StandaloneBundle) {
  const entries = new Map<string, { code: string; bundled?: Set<string> }>();
  leftOut.forEach(({ specifier, from, isModule }, index) => {
    const code = isModule ? `import ${JSON.stringify(specifier)};` : `require(${JSON.stringify(specifier)});`;
    entries.set(join(from, `left-out-${index}.traced.cjs`), { code });
  });
  await Promise.all([...sources].map(async ([file, { text, imports }]) => {
    if (isOwnFile(file) || !MAY_REACH_DISK.test(text)) return;
    const plain = /\.[cm]?js$/.test(file) && isInPackage(file)
      ? { code: text }
      // Syntax that only the app's Babel knows leaves the file to `outputFileTracingIncludes`.
      : await transform(text, { loader: languageOf(file), target: "es2022" }).catch(() => undefined);
    if (plain) entries.set(`${file}.traced.cjs`, { code: plain.code, bundled: imports });
  }));
  return entries;
}

/**
 * Finds what some modules import, and what that imports, by one run of esbuild with the production build's plugins.
 * Modules that are known already are not entered.
 * @module
 */
import { posix } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { escapeRegExp } from "../../compiler/base/glob.ts";
import { quote } from "../../compiler/base/paths.ts";
import { runEsbuild } from "../../compiler/bundle/esbuild.ts";
import { coreIdOf } from "./core.ts";
import { type Loads, remembering } from "./loads.ts";
import { type Compiler, EXTERNAL, idOf, type Link, type Module, type Origin } from "./module.ts";

/** A module that a scan entered. */
export type Found = Pick<Module, "id" | "origin" | "links" | "hasPattern">;

/** What to scan. */
export interface ScanOptions {
  /** Paths, or the names of generated modules. */
  starts: string[];
  isKnown(id: string): boolean;
  loads: Loads;
}

/** Marks a file that a package's `browser` field turns off. */
const DISABLED = "(disabled):";
/** Stands for a module that is not entered. esbuild leaves a URL alone, so it cannot miss any name here. */
const ANY_EXPORTS = 'export * from "https://module.invalid"; export default null;';

/** The modules that `starts` lead to, less those that are known or are part of our run time. */
export async function scan(compiler: Compiler, { starts, isKnown, loads }: ScanOptions): Promise<Found[]> {
  const { project } = compiler.compilation;
  const origins = new Map<string, Origin>();
  const coreIds = new Map<string, string>();
  const boundary: Plugin = {
    name: "boundary",
    setup: (build) =>
      build.onLoad({ filter: /./ }, ({ path, namespace, suffix, pluginData }) => {
        const id = idOf(project, { path, namespace, suffix });
        const coreId = namespace === "file" && coreIdOf(path, compiler.side);
        if (coreId) coreIds.set(id, coreId);
        const skipped = coreId || isKnown(id);
        if (!skipped) origins.set(id, { path, namespace, suffix, pluginData });
        if (skipped || namespace === EXTERNAL) return { contents: ANY_EXPORTS, loader: "js" };
      }),
  };
  const options = compiler.options();
  const { metafile: { inputs } } = await runEsbuild(project, {
    ...options,
    entryPoints: undefined,
    stdin: { contents: starts.map((start) => `import ${quote(start)};`).join("\n"), resolveDir: project.root },
    plugins: [boundary, ...remembering(options.plugins!, { project, loads })],
    write: false,
    splitting: false,
    sourcemap: false,
    minify: false,
  });

  const plain = (key: string) => key.replace(/ with \{.*\}$/, "");
  return Object.entries(inputs).flatMap(([key, { imports }]): Found[] => {
    const id = plain(key);
    const origin = id.startsWith(DISABLED) ? { ...origins.get(id), path: id, namespace: "empty" } : origins.get(id);
    if (!origin) return [];
    const links = imports.flatMap(({ path, original = path, external, kind }): Link[] => {
      if (external && path.includes("*")) return matchesOf(path, id, inputs);
      const target = external ? undefined : coreIds.get(path) ?? plain(path);
      return [{ specifier: original, id: target, lazy: kind === "dynamic-import" }];
    });
    const hasPattern = imports.some(({ path, external }) => external && path.includes("*"));
    return [{ id, origin: { suffix: "", pluginData: undefined, ...origin }, links, hasPattern }];
  });
}

// For an import with a variable in its path, the metafile has the pattern but not which files matched.
function matchesOf(pattern: string, importer: string, inputs: Metafile["inputs"]): Link[] {
  const folder = posix.dirname(importer);
  const source = pattern.split(/\*\*\/\*|\*/).map(escapeRegExp).join(".*");
  const matcher = new RegExp(`^${source}$`);
  return Object.keys(inputs).flatMap((id) => {
    const specifier = posix.relative(`/${folder}`, `/${id}`).replace(/^(?!\.\.\/)/, "./");
    if (!matcher.test(specifier) || /^(<stdin>|[\w-]{2,}:)/.test(id)) return [];
    return [specifier, specifier.replace(/\.\w+$/, "")].map((specifier) => ({ specifier, id, lazy: false }));
  });
}

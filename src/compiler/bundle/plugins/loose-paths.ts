/**
 * Paths that webpack completes with an extension or `index`, where Node and esbuild do not: a file in a folder that a
 * package exports whole, as three.js does with `"./examples/jsm/*"`, and `..` for a file that is named like a folder.
 * @module
 */
import { resolve } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { describePackage, findInstalled } from "../../base/installed.ts";

const DEEP_IMPORT = /^((?:@[\w.-]+\/)?\w[\w.-]*)(\/.+)/;
const FOLDER = /^(\.\.?\/)*\.\.?$/;
/** In the JSON of an export, a target that ends in a wildcard. */
const OPEN_TARGET = /\*"/;

/** The plugin for either side. */
export function loosePathsPlugin(): Plugin {
  const folders = new Map<string, string | undefined>();
  const tables = new Map<string | undefined, { exact: object; open: string[] }>();

  function exportsOf(name: string, from: string): { exact: object; open: string[] } {
    const place = `${from} ${name}`;
    if (!folders.has(place)) folders.set(place, findInstalled(name, from)?.folder);
    const key = folders.get(place);
    if (tables.has(key)) return tables.get(key)!;
    const exact = Object(key && describePackage(key).exports);
    const open = Object.keys(exact).filter((path) =>
      path.endsWith("*") && OPEN_TARGET.test(JSON.stringify(exact[path]))
    );
    tables.set(key, { exact, open });
    return tables.get(key)!;
  }

  // Asking esbuild is slow, since it reads folders afresh each time, so the package's table is looked at first.
  function isInOpenFolder({ path, resolveDir }: OnResolveArgs): boolean {
    const [, name, rest] = DEEP_IMPORT.exec(path)!;
    if (/\.([cm]?js|json|css)$/.test(rest)) return false;
    const { exact, open } = exportsOf(name, resolveDir);
    return !(`.${rest}` in exact) && open.some((pattern) => `.${rest}`.startsWith(pattern.slice(0, -1)));
  }

  return {
    name: "loose-paths",
    setup(build): void {
      const known = new Map<string, Promise<OnResolveResult | undefined>>();
      function completeOnce(args: OnResolveArgs): Promise<OnResolveResult | undefined> {
        const key = `${args.kind} ${args.resolveDir} ${args.path}`;
        if (!known.has(key)) known.set(key, complete(build, args));
        return known.get(key)!;
      }
      // A plugin that is only asking, as this one does, gets the plain answer.
      const isImport = ({ pluginData, resolveDir }: OnResolveArgs) => !pluginData && !!resolveDir;
      build.onResolve({ filter: FOLDER }, (args) => isImport(args) ? completeOnce(args) : undefined);
      build.onResolve(
        { filter: DEEP_IMPORT },
        (args) => isImport(args) && isInOpenFolder(args) ? completeOnce(args) : undefined,
      );
    },
  };
}

async function complete(build: PluginBuild, args: OnResolveArgs): Promise<OnResolveResult | undefined> {
  const { path, resolveDir, importer, kind } = args;
  const extensions = build.initialOptions.resolveExtensions ?? [];
  const stem = FOLDER.test(path) ? resolve(resolveDir, path) : path;
  for (const ending of ["", ...extensions, ...extensions.map((extension) => `/index${extension}`)]) {
    const found = await build.resolve(ending ? stem + ending : path, { resolveDir, importer, kind, pluginData: {} });
    if (!found.errors.length) return ending ? found : undefined;
  }
}

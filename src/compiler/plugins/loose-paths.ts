/**
 * Paths that webpack completes with an extension or `index`, where Node and esbuild do not: a file in a folder that a
 * package exports whole, as three.js does with `"./examples/jsm/*"`, and `..` for a file that is named like a folder.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { readText } from "../text.ts";

const DEEP_IMPORT = /^((?:@[\w.-]+\/)?\w[\w.-]*)\/./;
/** In the JSON of `exports`, a target that ends in a wildcard or a slash. */
const OPEN_TARGET = /[*/]"[,\]}]/;

/** The plugin for either side. */
export function loosePathsPlugin(): Plugin {
  const open = new Map<string, boolean>();

  function isOpen(name: string, from: string): boolean {
    const file = join(from, "node_modules", name, "package.json");
    if (!open.has(file)) {
      open.set(
        file,
        existsSync(file)
          ? OPEN_TARGET.test(JSON.stringify(JSON.parse(readText(file, file)).exports ?? null))
          : dirname(from) !== from && isOpen(name, dirname(from)),
      );
    }
    return open.get(file)!;
  }

  async function complete(build: PluginBuild, args: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { path, resolveDir, importer, kind } = args;
    const extensions = build.initialOptions.resolveExtensions ?? [];
    const stem = path.startsWith(".") ? resolve(resolveDir, path) : path;
    for (const ending of ["", ...extensions, ...extensions.map((extension) => `/index${extension}`)]) {
      const found = await build.resolve(ending ? stem + ending : path, { resolveDir, importer, kind, pluginData: {} });
      if (!found.errors.length) return ending ? found : undefined;
    }
  }

  return {
    name: "loose-paths",
    setup(build): void {
      build.onResolve({ filter: /^(\.\.?\/)*\.\.?$/ }, (args) => args.pluginData ? undefined : complete(build, args));
      build.onResolve({ filter: DEEP_IMPORT }, (args) => {
        // A plugin that is only asking, as this one does, gets the plain answer.
        if (args.pluginData || !args.resolveDir) return;
        return isOpen(DEEP_IMPORT.exec(args.path)![1], args.resolveDir) ? complete(build, args) : undefined;
      });
    },
  };
}

/**
 * Keeps the compiled modules of installed packages on disk, so that the next dev server starts with them.
 * @module
 */
import { join } from "node:path";
import { packageOf } from "../../compiler/base/installed.ts";
import { CORE } from "./core.ts";
import type { Compiler, Module } from "./module.ts";

type Kept = Pick<Module, "id" | "origin" | "links" | "compiled">;

function nameAndKey({ side, options }: Compiler): [name: string, key: unknown] {
  const { define, resolveExtensions } = options();
  return [`packages ${side}`, [define, resolveExtensions]];
}

/** The modules that were kept, unless any of their files has changed. */
export function keptPackages(compiler: Compiler): Module[] {
  const batches = compiler.compilation.project.cache.read<Kept[][]>(...nameAndKey(compiler))?.value ?? [];
  return batches.flatMap((kept) => {
    const batch: Module[] = [];
    const fresh = { stale: false, version: 0, cutVersion: 0, touched: 0, isKeepable: true, batch };
    for (const module of kept) batch.push({ ...module, ...fresh, watched: [] });
    return batch;
  });
}

/** Keeps those of the modules that can be. */
export function keepPackages(compiler: Compiler, modules: Map<string, Module>): void {
  const kept = new Set([...modules.values()].filter(({ isKeepable, stale, links }) => isKeepable && !stale && links));
  // What is not kept has to be found again by its id alone, which works only for a plain file.
  const canBeFound = (module?: Module) =>
    module && (kept.has(module) || (module.origin.namespace === "file" && !module.origin.suffix));
  for (let size = -1; size !== kept.size;) {
    size = kept.size;
    for (const module of kept) {
      if (module.links!.some(({ id }) => id && !id.startsWith(CORE) && !canBeFound(modules.get(id)))) {
        kept.delete(module);
      }
    }
  }
  const value = [...new Set([...kept].map(({ batch }) => batch!))].map((batch) =>
    batch.filter((module) => kept.has(module)).map(({ id, origin, links, compiled }): Kept => (
      { id, origin: { ...origin, pluginData: undefined }, links, compiled }
    ))
  );
  const files = [...kept].filter(({ origin }) => origin.namespace === "file").map(({ origin }) => origin.path);
  const manifests = files.flatMap((file) => packageOf(file) ?? []).map(({ folder }) => join(folder, "package.json"));
  compiler.compilation.project.cache.write(...nameAndKey(compiler), {
    value,
    inputs: [...new Set([...files, ...manifests])],
  });
}

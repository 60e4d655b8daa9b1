/**
 * Keeps the compiled modules of installed packages on disk, so that the next dev server starts with them.
 * @module
 */
import { join } from "node:path";
import { packageOf } from "../../compiler/base/installed.ts";
import { indexesRead } from "../../compiler/bundle/plugins/barrels.ts";
import { CORE } from "./core.ts";
import type { Compiler, Module } from "./module.ts";

type Kept = Pick<Module, "id" | "origin" | "links" | "compiled">;

interface Entry {
  batches: Kept[][];
  indexes: string[];
}

const onDisk = new WeakSet<Module>();
const restoredIndexes = new WeakMap<Compiler, string[]>();

function nameAndKey({ side, options }: Compiler): [name: string, key: unknown] {
  const { define, resolveExtensions } = options();
  return [`packages ${side}`, [define, resolveExtensions]];
}

/** The modules that were kept, unless any of their files has changed. */
export function keptPackages(compiler: Compiler): Module[] {
  const { cache } = compiler.compilation.project;
  const { batches = [], indexes = [] } = cache.read<Entry>(...nameAndKey(compiler))?.value ?? {};
  restoredIndexes.set(compiler, indexes);
  return batches.flatMap((kept) => {
    const batch: Module[] = [];
    const fresh = { stale: false, version: 0, cutVersion: 0, touched: 0, isKeepable: true, batch };
    for (const module of kept) batch.push({ ...module, ...fresh, watched: [] });
    for (const module of batch) onDisk.add(module);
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
  if ([...kept].every((module) => onDisk.has(module))) return;
  for (const module of kept) onDisk.add(module);
  const batches = [...new Set([...kept].map(({ batch }) => batch!))].map((batch) =>
    batch.filter((module) => kept.has(module)).map(({ id, origin, links, compiled }): Kept => (
      { id, origin: { ...origin, pluginData: undefined }, links, compiled }
    ))
  );
  const files = [...kept].filter(({ origin }) => origin.namespace === "file").map(({ origin }) => origin.path);
  const manifests = files.flatMap((file) => packageOf(file) ?? []).map(({ folder }) => join(folder, "package.json"));
  const { project } = compiler.compilation;
  // A server that restores these does not read the indexes again, so their names are kept too.
  const indexes = [...new Set([...restoredIndexes.get(compiler) ?? [], ...indexesRead(project)])];
  project.cache.write(...nameAndKey(compiler), {
    value: { batches, indexes },
    inputs: [...new Set([...files, ...manifests, ...indexes])],
  });
}

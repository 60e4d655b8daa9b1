/**
 * esbuild splits code at every `import()`, even one that it then shakes out. A package that offers its parts both
 * eagerly and lazily, as syntax highlighters do, would reach a page as hundreds of files.
 * @module
 */
import type { Metafile, Plugin } from "esbuild";
import { escapeRegExp } from "../../base/glob.ts";

/** Fewer than this are not worth bundling again for. */
const MANY = 10;

/** A plugin for a second pass, which leaves out the `import()`s that no output has kept. Absent if those are few. */
export function withoutDeadImports({ inputs, outputs }: Metafile): Plugin | undefined {
  const lazy = Object.values(inputs).flatMap(({ imports }) => imports).filter(({ kind }) => kind === "dynamic-import");
  const kept = new Set(
    Object.values(outputs).flatMap(({ imports }) => imports).filter(({ kind }) => kind === "dynamic-import")
      .map(({ path }) => outputs[path]?.entryPoint),
  );
  const dead = new Set(lazy.map(({ original }) => original));
  // The plugin goes by specifier, so one that is alive anywhere stays.
  for (const { path, original, external } of lazy) if (external || kept.has(path)) dead.delete(original);
  dead.delete(undefined);
  if (dead.size < MANY) return;
  const filter = new RegExp(`^(${[...dead].map((name) => escapeRegExp(name!)).join("|")})$`);
  return {
    name: "dead-imports",
    setup: (build) =>
      build.onResolve({ filter }, ({ path, kind }) => kind === "dynamic-import" ? { path, external: true } : undefined),
  };
}

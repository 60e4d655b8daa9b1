/**
 * What a `Registry` is told about a module's place in the graph.
 * @module
 */
import type { Definition } from "../registry.ts";
import type { Module } from "./module.ts";
import { deferredExports, usedImports } from "./side-effects.ts";

/** The part of a module's definition that is plain data. */
export function linksOf(module: Module): Pick<Definition, "version" | "links" | "needs" | "deferred" | "uses"> {
  const { version, compiled, links = [] } = module;
  const resolved = links.filter(({ id }) => id);
  return {
    version,
    ...compiled && (compiled.reading ??= { uses: usedImports(module), deferred: deferredExports(module) }),
    links: Object.fromEntries(resolved.map(({ specifier, id }) => [specifier, id!])),
    needs: [...new Set(resolved.filter(({ lazy }) => !lazy).map(({ id }) => id!))],
  };
}

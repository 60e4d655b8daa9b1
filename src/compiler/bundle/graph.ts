/**
 * Which file imports which, as esbuild resolved it.
 * @module
 */
import { resolve } from "node:path";
import type { Metafile } from "esbuild";
import { asWritten } from "./plugins/barrels.ts";
import { STAND_IN } from "./plugins/boundaries.ts";

/** One import. */
export interface Edge {
  /** As it was written. */
  specifier: string;
  /** As esbuild was given it. */
  request: string;
  /** An absolute path, or `namespace:name` for a module that is no file. Absent for one left out of the bundle. */
  file?: string;
  /** Whether it is an `import()`. */
  lazy: boolean;
}

/** Each file's imports, in source order. */
export type Graph = Map<string, Edge[]>;

/** How a graph names a path of a metafile. */
export function fileOf(root: string, path: string): string {
  return /^[\w-]{2,}:/.test(path) ? path : resolve(root, path);
}

/** The graph of one or more bundles. Where they have the same file, the last counts. Stand-ins are seen through. */
export function graphOf(root: string, ...metafiles: Metafile[]): Graph {
  const absolute = (path: string) => fileOf(root, path);
  const graph: Graph = new Map();
  for (const [path, { imports }] of metafiles.flatMap(({ inputs }) => Object.entries(inputs))) {
    graph.set(
      absolute(path),
      imports.map(({ path, original, external, kind }) => ({
        specifier: asWritten(original ?? path),
        request: original ?? path,
        file: external ? undefined : absolute(path),
        lazy: kind === "dynamic-import",
      })),
    );
  }
  for (const edge of [...graph.values()].flat()) {
    if (edge.file?.startsWith(STAND_IN)) edge.file = graph.get(edge.file)![0].file;
  }
  return graph;
}

/** The files that `starts` lead to, themselves included, each after those that it imports. */
export function reachable(
  graph: Graph,
  starts: string[],
  follow: (edge: Edge, from: string) => boolean = () => true,
): string[] {
  const seen = new Set<string>();
  const order: string[] = [];
  function visit(file: string): void {
    if (seen.size === seen.add(file).size) return;
    for (const edge of graph.get(file) ?? []) if (edge.file && follow(edge, file)) visit(edge.file);
    order.push(file);
  }
  starts.forEach(visit);
  return order;
}

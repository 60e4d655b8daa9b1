/**
 * Estimates how much code a module brings along, from a bundle in which nothing sleeps.
 * @module
 */
import type { Metafile } from "esbuild";
import { fileOf, type Graph } from "../../bundle/graph.ts";

/** What gzip usually makes of minified code. */
const COMPRESSED_SHARE = 0.36;

/** The modules of one bundle, with their sizes. */
export class Weights {
  readonly #graph: Graph;
  readonly #bytes = new Map<string, number>();

  constructor(root: string, graph: Graph, { outputs }: Metafile) {
    this.#graph = graph;
    for (const [input, { bytesInOutput }] of Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs))) {
      this.#bytes.set(fileOf(root, input), bytesInOutput);
    }
  }

  /** What loading `start` loads, with the files of `stops` that it meets left out. */
  closure(start: string, stops: { has(file: string): boolean }): Set<string> {
    const reached = new Set([start]);
    for (const from of reached) {
      for (const { file, lazy } of this.#graph.get(from) ?? []) {
        if (file && !lazy && !stops.has(file)) reached.add(file);
      }
    }
    return reached;
  }

  /** The gzipped size of `files`, less those that are in one of `loaded`. */
  of(files: Set<string>, ...loaded: Set<string>[]): number {
    let sum = 0;
    for (const file of files) if (!loaded.some((set) => set.has(file))) sum += this.#bytes.get(file) ?? 0;
    return Math.round(sum * COMPRESSED_SHARE);
  }
}

/**
 * Finds the imports that workerd cannot satisfy, and how the app comes to need them.
 * @module
 */
import type { Graph } from "../../bundle/graph.ts";
import { packageOf } from "../../base/installed.ts";
import { isOwnFile } from "../../base/paths.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import { isNative } from "./native.ts";

/** Modules that workerd lacks, or has only as names that throw when called. */
const MISSING =
  /^(node:)?(child_process|cluster|dgram|http2|inspector|repl|trace_events|v8|vm|wasi|worker_threads)(\/|$)|^node:(sqlite|test)|^bun(:|$)/;

/**
 * Throws a `Problem` for the first such import. One in a package is only warned of, unless it is machine code: packages
 * commonly import these modules for features that the app never uses.
 */
export function refuseMissingModules(project: Project, graph: Graph): void {
  const { pages, apis, widgets, app, document, middleware, instrumentation } = project.files;
  const starts = [
    ...Object.values({ ...pages, ...apis }),
    ...Object.values(widgets),
    app,
    document,
    middleware,
    instrumentation,
  ];
  // The map grows while it is walked, which makes the search breadth-first and each chain the shortest.
  const chains = new Map(starts.filter((file) => file !== undefined).map((file) => [file, [file]]));
  const checked = new Set<string>();
  for (const [importer, chain] of chains) {
    for (const { specifier, file } of graph.get(importer) ?? []) {
      const installed = file && packageOf(file);
      const isNew = !!installed && checked.size < checked.add(installed.folder).size;
      const native = file ? isNew && isNative(installed) : specifier.endsWith(".node");
      if (native || !file && MISSING.test(specifier)) {
        const way = [...chain.map(project.nameOf), specifier].join("\n    -> ");
        const cause = `a worker cannot ${native ? "load the native addon" : "use"} "${specifier}":\n  ${way}`;
        const place = { file: project.nameOf(chain[0]) };
        if (!native && packageOf(importer)) project.warn(`${cause}\nCode that calls it will fail there.`);
        else throw new Problem(`${cause}\nRemove the import, or build another target.`, place);
      } else if (file && !chains.has(file) && !isOwnFile(file)) {
        chains.set(file, [...chain, file]);
      }
    }
  }
}

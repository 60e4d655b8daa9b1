/**
 * Reads the app's own modules in a browser's bundle, for the choice of boundaries.
 * @module
 */
import { isInPackage, isOwnFile } from "../../base/paths.ts";
import { placeAt } from "../../base/problem.ts";
import type { Compilation } from "../../bundle/compilation.ts";
import type { Graph } from "../../bundle/graph.ts";
import { serverOnlyNodes } from "../../source/edits/strip.ts";
import { type Act, actsOf } from "./loading.ts";
import { type Dealings, dealingsOf } from "./uses.ts";

/** One module of the app. */
export interface AppModule extends Dealings {
  source: string;
  /** Each reason starts with its file and line. */
  acts: Omit<Act, "node">[];
  /** The file that a specifier leads to, unless no browser gets it. */
  resolve(specifier: string): string | undefined;
}

/** Whether a name in a graph is a file of script. */
export function isScript(file: string): boolean {
  return /^(?![\w-]{2,}:).*\.([cm]?[jt]sx?|mdx?)$/.test(file);
}

/** The modules of the app that are in the graph, by file. */
export async function readModules({ project, sources }: Compilation, graph: Graph): Promise<Map<string, AppModule>> {
  const modules = new Map<string, AppModule>();
  for (const [file, edges] of graph) {
    if (!isScript(file) || isOwnFile(file) || isInPackage(file)) continue;
    const module = await sources.load(file);
    const cut = serverOnlyNodes(module, project);
    const targets = new Map(edges.map((edge) => [edge.specifier, edge.file]));
    // What the app's own module does when it loads is read from that module.
    const isPackageCode = (specifier: string) => {
      const target = targets.get(specifier);
      return !!target && isScript(target) && isInPackage(target) && !isOwnFile(target);
    };
    modules.set(file, {
      ...dealingsOf(module, cut, file === project.files.app),
      source: module.source,
      acts: actsOf(module, cut, isPackageCode).map(({ node, reason, ...act }) => ({
        ...act,
        reason: `${module.name}:${placeAt(module.name, module.source, node.start).line}: ${reason}`,
      })),
      resolve: (specifier) => targets.get(specifier),
    });
  }
  return modules;
}

/**
 * Finds the modules that could sleep without anybody seeing it, by following each import through barrels to the module
 * that defines it.
 * @module
 */
import { isOwnFile } from "../../base/paths.ts";
import type { Graph } from "../../bundle/graph.ts";
import { NARROWED } from "../../bundle/plugins/barrels.ts";
import type { Boundary } from "../../bundle/plugins/boundaries.ts";
import { type AppModule, isScript } from "./modules.ts";
import type { Use } from "./uses.ts";

/** A module of which the app renders something. */
export interface Candidate extends Omit<Boundary, "id" | "routes"> {
  /** Why it cannot be a boundary. */
  fault?: string;
}

/** The candidates by file. `atLoad` are the files that pages reach without an `import()`. */
export function findCandidates(
  modules: Map<string, AppModule>,
  { graph, atLoad }: { graph: Graph; atLoad: Set<string> },
): Map<string, Candidate> {
  const all = new Map<string, Candidate>();
  const rendered = new Set<string>();
  const followed = new Set<string>();
  function at(file: string): Candidate {
    if (!all.has(file)) all.set(file, { file, components: [], unused: [], importers: [] });
    return all.get(file)!;
  }

  function follow(file: string | undefined, name: string, use: Use): void {
    if (
      !file || followed.size === followed.add(`${file}\0${name}\0${use.fault}\0${use.isShown}${use.isExpected}`).size
    ) return;
    const candidate = at(file);
    const module = modules.get(file);
    const defined = module?.defined.get(name);
    const label = name === "default" || name === "*" ? "it" : name;
    const fault = use.fault ?? defined?.fault ??
      (use.isShown && !defined?.isPlain ? "is the child of a component that may look at its type" : undefined);
    if (fault) candidate.fault ??= `${label} ${fault}`;
    if (!module || defined) {
      candidate.isExpected ||= use.isExpected;
      if (!use.isValue && name !== "*") rendered.add(file);
      if (!candidate.components.includes(name)) candidate.components.push(name);
      return;
    }
    candidate.fault ??= "it passes on the exports of other modules";
    const passed = module.taken.filter(({ passedAs }) => name === "*" ? passedAs.length : passedAs.includes(name));
    for (const taken of passed) follow(module.resolve(taken.specifier), taken.name, use);
    for (const star of name === "*" || !passed.length ? module.stars : []) {
      const next = module.resolve(star);
      const other = next ? modules.get(next) : undefined;
      if (!other) follow(next, "*", { fault: "is exported again as a whole" });
      else if (name === "*" || mayExport(other, name)) follow(next, name, use);
    }
  }

  for (const [file, edges] of graph) {
    const module = modules.get(file);
    const named = new Set([...module?.taken.map(({ specifier }) => specifier) ?? [], ...module?.stars ?? []]);
    for (const { specifier, request, file: target, lazy } of edges) {
      // A package that imports another has the real thing, and no stand-in meets it.
      if (!target || (!module && !modules.has(target))) continue;
      if (lazy || !named.has(specifier)) follow(target, "*", { fault: "is loaded as a whole" });
      else if (!atLoad.has(file)) at(target).fault ??= "it is part of what an import() loads";
      else at(target).importers.push({ file, request });
    }
    for (const { specifier, name, uses } of module?.taken ?? []) {
      const target = module!.resolve(specifier);
      if (target) at(target).unused.push(name);
      for (const use of uses) follow(target, name, use);
    }
  }
  for (const candidate of all.values()) {
    candidate.components.sort();
    candidate.unused = [...new Set(candidate.unused)].filter((name) => !candidate.components.includes(name));
  }
  return new Map(
    [...all].filter(([file]) =>
      rendered.has(file) && (isScript(file) || file.startsWith(NARROWED)) && !isOwnFile(file)
    ),
  );
}

function mayExport({ defined, taken, stars }: AppModule, name: string): boolean {
  return defined.has(name) || stars.length > 0 || taken.some(({ passedAs }) => passedAs.includes(name));
}

/**
 * Analyses one module of the app: what in it may need a browser, and which other modules a browser would load for it.
 * @module
 */
import type { Node } from "oxc-parser";
import type { Compilation } from "../bundle/compilation.ts";
import type { Graph } from "../bundle/graph.ts";
import { isAsset } from "../assets/media.ts";
import { isInPackage, isOwnFile } from "../base/paths.ts";
import { typeImports } from "../source/edits/type-imports.ts";
import { importsOf } from "../source/imports.ts";
import type { ParsedModule } from "../source/module.ts";
import { declaredNames, freeReferences } from "../source/scope.ts";
import { findServerOnly, isWhollyCut } from "../source/edits/server-only.ts";
import { serverOnlyNodes } from "../source/edits/strip.ts";
import { nameIn, walk } from "../source/walk.ts";
import type { Finding, Report } from "./findings.ts";
import { checkGlobal, checkImported, checkMutation } from "./names.ts";
import { SAFE_IMPORTS, SAFE_MEMBERS } from "./safe.ts";
import { checkSyntax, functionNames } from "./syntax.ts";

/** What one module's code showed. */
export interface Analysis {
  module: ParsedModule;
  /** In source order. */
  findings: Finding[];
  /** The app's files that it needs. */
  imports: string[];
  /** Whether it renders a `Region`, whose widgets may be islands. */
  hasRegion: boolean;
}

/** What the analysis works from. */
export interface Surroundings {
  compilation: Compilation;
  graph: Graph;
  widgets: string[];
}

/** Analyses the part of a file that would reach a browser. */
export async function analyseModule(file: string, { compilation, graph, widgets }: Surroundings): Promise<Analysis> {
  const { project, sources, styles } = compilation;
  const module = await sources.load(file);
  const { program } = module;
  const cut = widgets.includes(file)
    ? findServerOnly(program, loadFunctionsIn(program))
    : serverOnlyNodes(module, project);
  const skip = (node: Node) => cut.has(node);
  const findings: Finding[] = [];
  const report: Report = (node, reason, more) => void findings.push({ node, reason, ...more });
  const targets = new Map(graph.get(file)?.map((edge) => [edge.specifier, edge.file]));
  const isData = (target?: string) =>
    !!target && (styles.isStylesheet(target) || isAsset(target) || target.endsWith(".json"));
  const isApps = (target?: string): target is string =>
    !!target && /^(?![\w-]{2,}:).*\.([cm]?[jt]sx?|mdx?)$/.test(target) && !isOwnFile(target) && !isInPackage(target);

  const imports: string[] = [];
  for (const statement of program.body) {
    const source = "source" in statement ? statement.source?.value : undefined;
    if (typeof source !== "string" || isWhollyCut(statement, cut) || typeImports(module).has(statement)) continue;
    if (!targets.has(source)) continue;
    const target = targets.get(source);
    const isKnown = Object.hasOwn(SAFE_IMPORTS, source) || (!!target && isOwnFile(target));
    if (isApps(target)) imports.push(target);
    else if (!isData(target) && (!isKnown || statement.type !== "ImportDeclaration")) {
      report(statement, `it imports "${source}", which the compiler cannot see through`);
    }
  }

  const imported = importsOf(program);
  const declared = new Set(program.body.flatMap(declaredNames));
  const legacyLinks = project.config.traits.linkLendsHref;
  const functions = functionNames(program);
  if (widgets.includes(file)) functions.add("reload");
  for (const [local, { name, statement }] of imported) {
    const target = targets.get(statement.source.value);
    if (cut.has(imported.get(local)!.node) || !isApps(target)) continue;
    if (
      name === "default" ? /^[A-Z][a-z]/.test(local) : functionNames((await sources.load(target)).program).has(name)
    ) functions.add(local);
  }
  for (
    const reference of freeReferences(
      program,
      (node) => skip(node) || node.type === "ImportDeclaration" || isReExport(node),
    )
  ) {
    const from = imported.get(reference.name);
    const target = from && targets.get(from.statement.source.value);
    if (!declared.has(reference.name)) checkGlobal(reference, report);
    else if (from && !isApps(target) && !isData(target)) checkImported(reference, from, { legacyLinks, report });
    else checkMutation(reference, report);
  }
  checkSyntax(program, {
    report,
    skip,
    isNamespace: (name) =>
      imported.get(name)?.name === "*" || /^(react|prop-types)$/.test(imported.get(name)?.from ?? "") ||
      (Object.hasOwn(SAFE_MEMBERS, name) && !declared.has(name)),
    mayBeFunction: (name) => functions.has(name),
  });
  findings.sort((a, b) => a.node.start - b.node.start);
  return {
    module,
    findings,
    imports,
    hasRegion: [...imported.values()].some(({ from }) => from === "next/widget") && module.source.includes("Region"),
  };
}

function isReExport(node: Node): boolean {
  return (node.type === "ExportNamedDeclaration" || node.type === "ExportAllDeclaration") && !!node.source;
}

// A widget that needs no browser never runs its `load` in one.
function loadFunctionsIn(program: Node): Node[] {
  const found: Node[] = [];
  walk(program, (node) => {
    const [parts] = node.type === "CallExpression" && nameIn(node.callee) === "defineWidget" ? node.arguments : [];
    if (parts?.type !== "ObjectExpression") return;
    found.push(
      ...parts.properties.filter((property) => property.type === "Property" && nameIn(property.key) === "load"),
    );
  });
  return found;
}

/**
 * Middleware and edge routes run in the server's process, where all of Node is there. An app that uses it no longer runs
 * on Next.js, and perhaps not on a worker, so a build says where it does.
 * @module
 */
import { isBuiltin } from "node:module";
import type { Node } from "oxc-parser";
import { nextSays } from "../../shared/next-words.ts";
import { globSource } from "../base/glob.ts";
import { isInPackage, isOwnFile } from "../base/paths.ts";
import { placeAt } from "../base/problem.ts";
import { runsOnEdge } from "../source/edits/edge.ts";
import type { ParsedModule } from "../source/module.ts";
import { declaredNames, freeReferences, type Reference } from "../source/scope.ts";
import { nameIn } from "../source/walk.ts";
import type { Compilation } from "./compilation.ts";
import { type Graph, reachable } from "./graph.ts";

const CODE = /\.[cm]?[jt]sx?$/;
const MISSING_GLOBAL =
  /^((set|clear)Immediate|(Broadcast|Message)Channel|Message(Event|Port)|(C|Dec)ompressionStream|(ByteLength|Count)QueuingStrategy|DomException|ReadableByteStreamController|ReadableStreamBYOBRequest|(Readable|Transform|Writable)StreamDefaultController)$/;
const EDGE_MODULE = /^(node:)?(assert|async_hooks|buffer|events|util)$/;
const DYNAMIC_CODE =
  "Dynamic Code Evaluation (e. g. 'eval', 'new Function', 'WebAssembly.compile') not allowed in Edge Runtime";

/** Warns once for each of the app's files that such code reaches, and that uses what the edge runtime lacks. */
export async function warnOfEdgeLimits({ project, sources }: Compilation, graph: Graph): Promise<void> {
  const { middleware, pages, apis } = project.files;
  const isAppCode = (file: string) =>
    file.startsWith(project.root) && CODE.test(file) && !isOwnFile(file) && !isInPackage(file);
  for (const start of [middleware ?? "", ...Object.values({ ...pages, ...apis })].filter(isAppCode)) {
    const entry = await sources.load(start, "server");
    if (!runsOnEdge(entry, project)) continue;
    const allowed = dynamicCodeGlobs(entry.source);
    for (const file of reachable(graph, [start], (edge) => isAppCode(edge.file!))) {
      const module = await sources.load(file, "server");
      const words = [
        ...(graph.get(file) ?? []).filter(({ specifier }) => isBuiltin(specifier) && !EDGE_MODULE.test(specifier))
          .map(({ specifier }) =>
            `A Node.js module is loaded ('${specifier}') which is not supported in the Edge Runtime.`
          ),
        ...missingIn(module, allowed.some((glob) => glob.test(`/${module.name}`))),
      ];
      if (!words.length) continue;
      project.warn(
        `${module.name}: this runs on Skerry's server, but an edge runtime lacks what it uses.\n` +
          `That matters only if the app also runs on Next.js or a worker.${
            [...new Set(words)].map((text) => nextSays(text)).join("")
          }`,
      );
    }
  }
}

function dynamicCodeGlobs(source: string): RegExp[] {
  const listed = /\bunstable_allowDynamic\s*:\s*(\[[^\]]*\]|["'`].*?["'`])/.exec(source)?.[1] ?? "";
  return [...listed.matchAll(/["'`](.*?)["'`]/g)].map(([, glob]) => new RegExp(globSource(glob)));
}

function missingIn({ program, name: file, source }: ParsedModule, mayEvaluate: boolean): string[] {
  const declared = new Set(program.body.flatMap(declaredNames));
  return freeReferences(program).filter(({ name }) => !declared.has(name)).flatMap((reference) => {
    if (evaluates(reference)) return mayEvaluate ? [] : DYNAMIC_CODE;
    const api = missingApi(reference);
    if (!api) return [];
    const { line } = placeAt(file, source, reference.node.start);
    return `A Node.js API is used (${api} at line: ${line}) which is not supported in the Edge Runtime.`;
  });
}

function memberOf(node: Node, parent: Node): string | undefined {
  return parent.type === "MemberExpression" && parent.object === node && !parent.computed
    ? nameIn(parent.property)
    : undefined;
}

function evaluates({ name, node, parents: [parent] }: Reference): boolean {
  if (name === "WebAssembly") return memberOf(node, parent) === "compile";
  return (name === "eval" || name === "Function") && "callee" in parent && parent.callee === node;
}

function missingApi({ name, node, parents: [parent] }: Reference): string | undefined {
  if (parent.type === "UnaryExpression" && parent.operator === "typeof") return;
  if (name !== "process") return MISSING_GLOBAL.test(name) ? name : undefined;
  const member = memberOf(node, parent);
  return member && member !== "env" && member !== "browser" ? `process.${member}` : undefined;
}

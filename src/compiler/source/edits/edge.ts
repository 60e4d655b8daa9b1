/**
 * Gives middleware, and routes that ask for the edge runtime, the answers and the globals that they would have there.
 * They share the server's bundle, so the modules that they import see the server's.
 * @module
 */
import { ownFile, quote } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import { type ParsedModule, replaceRange, type SourceModule } from "../module.ts";
import { declaredNames, freeReferences } from "../scope.ts";

/** Whether a file has anything that `answerAsEdge` edits. */
export const ASKS_FOR_EDGE = /\b(NEXT_RUNTIME|EdgeRuntime|URLPattern|fetch|self)\b/;

const SELF = 'new Proxy(globalThis, { get: (all, key) => key === "EdgeRuntime" ? "edge-runtime" : all[key] })';
const RUNTIME = /\bexport\s+const\s+(?:runtime\b[^=]*=|config\b[^;]*?\bruntime["']?\s*:)\s*["'`]([\w-]+)/;

/** Whether Next.js would run this route or middleware on the edge. */
export function runsOnEdge({ file, source }: ParsedModule, { files }: Project): boolean {
  const isMiddleware = file === files.middleware && !/[\\/]proxy\.[^\\/]+$/.test(file);
  return RUNTIME.exec(source)?.[1].endsWith("edge") ?? isMiddleware;
}

/** Edits a file for the server, if Next.js would run it on the edge. */
export function answerAsEdge(module: SourceModule): void {
  const { project, program, source } = module;
  if (!runsOnEdge(module, project)) return;
  const declared = new Set(
    program.body.flatMap((node) => "declare" in node && node.declare ? [] : declaredNames(node)),
  );
  let needsPattern = false;
  let needsFetch = false;
  let setsFetch = false;
  for (const { name, node, parents: [parent, above] } of freeReferences(program)) {
    if (declared.has(name)) continue;
    const textOf = (found?: { start: number; end: number }) => found && source.slice(found.start, found.end);
    if (name === "URLPattern") needsPattern = true;
    else if (name === "fetch" && parent.type === "AssignmentExpression" && parent.left === node) setsFetch = true;
    else if (name === "fetch") needsFetch = true;
    else if (textOf(above) === "process.env.NEXT_RUNTIME") replaceRange(module, above, '"edge"');
    else if (/^(globalThis|self)\.EdgeRuntime$/.test(textOf(parent)!)) replaceRange(module, parent, '"edge-runtime"');
    else if (name === "EdgeRuntime" || name === "self") {
      // Node has no `self`. Where it is passed on, it has to name the runtime too.
      const value = name === "EdgeRuntime"
        ? '"edge-runtime"'
        : parent.type === "MemberExpression"
        ? "globalThis"
        : SELF;
      const isShorthand = parent.type === "Property" && parent.shorthand;
      replaceRange(module, node, (isShorthand ? `${name}: ` : "") + value);
    }
  }
  if (needsFetch && !setsFetch) {
    module.edit.append(`\nimport { edgeFetch as fetch } from ${quote(ownFile("page/server/edge-fetch.ts"))};`);
  }
  if (needsPattern) module.edit.append(`\nimport { URLPattern } from ${quote(ownFile("page/server/url-pattern.ts"))};`);
}

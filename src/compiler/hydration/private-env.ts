/**
 * Finds code that reads a variable which only the server has, and so renders what no browser could.
 * @module
 */
import type { Project } from "../project/project.ts";
import { serverOnlyNodes } from "../source/edits/strip.ts";
import type { ParsedModule } from "../source/module.ts";
import { nameIn, walk } from "../source/walk.ts";

const PUBLIC = /^(NODE_ENV$|NEXT_RUNTIME$|(NEXT|SKERRY)_PUBLIC_)/;

/** Whether the module does so outside its data functions. */
export function readsPrivateEnv(module: ParsedModule, project: Project): boolean {
  const { program, source } = module;
  if (!source.includes("process.env")) return false;
  const cut = serverOnlyNodes(module, project);
  let reads = false;
  walk(program, (node, parent) => {
    if (cut.has(node)) return false;
    if (node.type !== "MemberExpression" || source.slice(node.start, node.end) !== "process.env") return;
    const name = parent?.type === "MemberExpression" && !parent.computed ? nameIn(parent.property)! : "";
    reads ||= !PUBLIC.test(name) && !Object.hasOwn(project.config.publicEnv, name);
  });
  return reads;
}

/**
 * `compiler.removeConsole` and `compiler.reactRemoveProperties`.
 * @module
 */
import { replaceRange, type Rewriting } from "../../source/module.ts";
import { declaredNames, freeReferences } from "../../source/scope.ts";
import { nameIn, walk } from "../../source/walk.ts";

/** Removes calls of the global `console`'s methods, with their arguments. */
export function removeConsole(module: Rewriting): void {
  const { exclude = [] } = module.project.config.raw.compiler!.removeConsole;
  if (module.program.body.flatMap(declaredNames).includes("console")) return;
  let removedTo = 0;
  for (const { name, node, parents: [member, call] } of freeReferences(module.program)) {
    if (name !== "console" || node.start < removedTo || member.type !== "MemberExpression") continue;
    if (call.type !== "CallExpression" || call.callee !== member || exclude.includes(nameIn(member.property))) continue;
    replaceRange(module, call, "undefined");
    removedTo = call.end;
  }
}

/** Removes the JSX attributes whose names match, by default `data-test...`. */
export function removeProperties(module: Rewriting): void {
  const { properties = ["^data-test"] } = module.project.config.raw.compiler!.reactRemoveProperties;
  const patterns = (properties as string[]).map((pattern) => new RegExp(pattern));
  walk(module.program, (node) => {
    if (node.type !== "JSXAttribute") return;
    const name = module.source.slice(node.name.start, node.name.end);
    if (!patterns.some((pattern) => pattern.test(name))) return;
    replaceRange(module, node, "");
    return false;
  });
}

/**
 * Folds `typeof window`, so that a branch for the other side drops out with its imports.
 * @module
 */
import type { Node } from "oxc-parser";
import { replaceRange, type SourceModule } from "./module.ts";
import { declaredNames, freeReferences } from "./scope.ts";

/** Replaces each `typeof window` whose `window` is the global. */
export function foldTypeofWindow(module: SourceModule, cut: Set<Node>): void {
  const { program, side } = module;
  if (
    program.body.some((statement) =>
      !("declare" in statement && statement.declare) && declaredNames(statement).includes("window")
    )
  ) return;
  for (const { name, parents: [parent] } of freeReferences(program, (node) => cut.has(node))) {
    if (name !== "window" || parent.type !== "UnaryExpression" || parent.operator !== "typeof") continue;
    replaceRange(module, parent, side === "browser" ? '"object"' : '"undefined"');
  }
}

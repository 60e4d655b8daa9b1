/**
 * Answers what code asks about its surroundings: which side it is on, and how React marks an element.
 * @module
 */
import type { Node } from "oxc-parser";
import { replaceRange, type SourceModule } from "../module.ts";
import { declaredNames, freeReferences } from "../scope.ts";
import { walk } from "../walk.ts";

/** Replaces each `typeof window` whose `window` is the global, so that a branch for the other side drops out. */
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

/** React 19 renamed the mark of an element. In the app's own files, either name means the one that its elements have. */
export function oneElementMark(module: SourceModule, cut: Set<Node>): void {
  const marks = ["react.element", "react.transitional.element"];
  const [own, other] = module.project.config.traits.isReact18 ? marks : marks.reverse();
  walk(module.program, (node, parent) => {
    if (cut.has(node)) return false;
    if (node.type !== "Literal" || node.value !== other || parent?.type !== "CallExpression") {
      return;
    }
    const { start, end } = parent.callee;
    if (module.source.slice(start, end) === "Symbol.for") replaceRange(module, node, JSON.stringify(own));
  });
}

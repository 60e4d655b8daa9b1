/**
 * Adds an option to the text of a config file, whichever plugins wrap its object.
 * @module
 */
import type { Node } from "oxc-parser";
import { parseModule } from "../../compiler/source/parse.ts";
import { isFunction } from "../../compiler/source/scope.ts";
import { unwrap, walk } from "../../compiler/source/walk.ts";

/** The text with `option` (such as `nextVersion: 12`) first in the exported object. Nothing if that cannot be found. */
export function withOption(file: string, source: string, option: string): string | undefined {
  const { program } = parseModule(file, file, source);
  const declared = new Map<string, Node>();
  const exported: Node[] = [];
  walk(program, (node) => {
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init) {
      declared.set(node.id.name, node.init);
    } else if (node.type === "FunctionDeclaration" && node.id) declared.set(node.id.name, node);
    else if (node.type === "ExportDefaultDeclaration") exported.push(node.declaration);
    else if (
      node.type === "AssignmentExpression" && source.slice(node.left.start, node.left.end) === "module.exports"
    ) {
      exported.push(node.right);
    }
  });

  const seen = new Set<Node>();
  function objectsIn(given: Node | null | undefined): Node[] {
    if (!given || seen.has(given)) return [];
    seen.add(given);
    const node = unwrap(given);
    if (node.type === "ObjectExpression") return [node];
    if (node.type === "Identifier") return objectsIn(declared.get(node.name));
    if (node.type === "AwaitExpression") return objectsIn(node.argument);
    if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(objectsIn);
    if (isFunction(node)) return returnedBy(node).flatMap(objectsIn);
    if (node.type !== "CallExpression") return [];
    // A plugin takes the config first, and `reduce` takes it after its function.
    const found = node.arguments.toSorted((a, b) => Number(isFunction(a)) - Number(isFunction(b))).map(objectsIn);
    return found.find((objects) => objects.length) ?? [];
  }

  const objects = exported.flatMap(objectsIn).sort((a, b) => b.start - a.start);
  if (!objects.length) return;
  for (const { start, end } of objects) {
    const inside = source.slice(start + 1, end - 1);
    const lineBreak = /^[ \t]*(\r?\n)(?:[ \t]*\r?\n)*([ \t]*)/.exec(inside);
    const added = !inside.trim() ? ` ${option} ` : `${lineBreak ? lineBreak[1] + lineBreak[2] : " "}${option},`;
    source = source.slice(0, start + 1) + added + source.slice(start + 1);
  }
  return source;
}

function returnedBy(fn: Node): Node[] {
  const { body } = fn as Node & { body: Node };
  if (body.type !== "BlockStatement") return [body];
  const returned: Node[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement" && node.argument) returned.push(node.argument);
    return !isFunction(node);
  });
  return returned;
}

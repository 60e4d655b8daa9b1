/**
 * Walking a syntax tree.
 * @module
 */
import { type Node, visitorKeys } from "oxc-parser";

/** Calls `visit` for each direct child of a node. */
export function eachChild(node: Node, visit: (child: Node, key: string) => void): void {
  for (const key of visitorKeys[node.type] ?? []) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    if (!Array.isArray(value)) {
      if (value) visit(value, key);
    } else for (const child of value) if (child) visit(child, key);
  }
}

/** Visits a node and all below it, parents first. Returning `false` skips a node's children. */
export function walk(node: Node, enter: (node: Node, parent?: Node) => boolean | void, parent?: Node): void {
  if (enter(node, parent) !== false) eachChild(node, (child) => walk(child, enter, node));
}

/** Looks through TypeScript's `as`, `satisfies` and `!`. Trees are parsed without nodes for parentheses. */
export function unwrap(node: Node): Node {
  return /^TS(As|Satisfies|NonNull|Instantiation)Expression$/.test(node.type)
    ? unwrap((node as Node & { expression: Node }).expression)
    : node;
}

/** The name that an identifier or a string literal stands for in an import, an export or a key. */
export function nameIn(node: Node): string | undefined {
  return node.type === "Identifier" ? node.name : node.type === "Literal" ? String(node.value) : undefined;
}

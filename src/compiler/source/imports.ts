/**
 * What a module imports, by local name.
 * @module
 */
import type { ImportDeclaration, Node, Program } from "oxc-parser";
import { nameIn } from "./walk.ts";

/** One imported name. */
export interface Imported {
  /** The specifier, with `skerry/` spelled `next/`. */
  from: string;
  /** The export's name, "default", or "*" for the namespace. */
  name: string;
  node: Node;
  statement: ImportDeclaration;
}

/** The imports that leave code behind. */
export function importsOf(program: Program): Map<string, Imported> {
  const imports = new Map<string, Imported>();
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
    const from = statement.source.value.replace(/^skerry\//, "next/").replace(/^(next\/[\w/]+)\.js$/, "$1");
    for (const node of statement.specifiers) {
      if (node.type === "ImportSpecifier" && node.importKind === "type") continue;
      const name = node.type === "ImportSpecifier"
        ? nameIn(node.imported)!
        : node.type === "ImportDefaultSpecifier"
        ? "default"
        : "*";
      imports.set(node.local.name, { from, name, node, statement });
    }
  }
  return imports;
}

/** The text of an import statement that has only these of its specifiers, up to its `from`. */
export function importClause(specifiers: Node[], source: string): string {
  const text = (node: Node) => source.slice(node.start, node.end);
  const named = specifiers.filter(({ type }) => type === "ImportSpecifier").map(text);
  const parts = [
    ...specifiers.filter(({ type }) => type !== "ImportSpecifier").map(text),
    ...named.length ? [`{ ${named.join(", ")} }`] : [],
  ];
  return parts.length ? `import ${parts.join(", ")} from ` : "import ";
}

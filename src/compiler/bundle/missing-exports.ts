/**
 * Webpack lets a file import a name that its module does not export, and gives `undefined`.
 * @module
 */
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import type { ParsedModule } from "../source/module.ts";
import { importClause } from "../source/imports.ts";
import { nameIn } from "../source/walk.ts";

/** The source with the import of `missing` on a line turned into a variable. Lines stay where they were. */
export function withoutImport({ source, program }: ParsedModule, missing: string, line: number): string {
  const edit = new MagicString(source);
  const lineOf = (node: Node) => source.slice(0, node.start).split("\n").length;
  const isMissing = (node: Node, name?: string) => name === missing && lineOf(node) === line;
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" && statement.type !== "ExportNamedDeclaration") continue;
    if (!statement.source) continue;
    const kept: Node[] = [];
    let declared = "";
    for (const item of statement.specifiers) {
      const name = item.type === "ImportDefaultSpecifier"
        ? "default"
        : nameIn("imported" in item ? item.imported : item.local);
      const local = `__missing${item.start}`;
      if (!isMissing(item, name)) kept.push(item);
      else if (item.type !== "ExportSpecifier") declared += `var ${item.local.name}; `;
      else declared += `var ${local}; export { ${local} as ${source.slice(item.exported.start, item.exported.end)} }; `;
    }
    if (!declared) continue;
    const head = statement.type === "ImportDeclaration"
      ? importClause(kept, source)
      : `export { ${kept.map(({ start, end }) => source.slice(start, end))} } from `;
    const breaks = source.slice(statement.start, statement.source.start).replace(/[^\n]+/g, "");
    edit.update(statement.start, statement.source.start, declared + head + breaks);
  }
  return edit.toString();
}

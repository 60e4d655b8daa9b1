/**
 * Next.js reads a page's `config` from its text, where Skerry runs it. One that only running can tell is worth a
 * warning, since the compiler too goes by the text for `runtime`.
 * @module
 */
import type { Node } from "oxc-parser";
import { nextSays } from "../../shared/next-words.ts";
import { placeAt } from "../base/problem.ts";
import type { ParsedModule } from "./module.ts";
import { nameIn, unwrap } from "./walk.ts";

/** The warning for a page whose `config` is not written out. */
export function unreadableConfig({ name, source, program }: ParsedModule): string | undefined {
  const fault = program.body.map(faultIn).find(Boolean);
  if (!fault) return;
  return `${name}:${
    placeAt(name, source, fault.start).line
  }: "config" is not written out as an object of plain values.\n` +
    "Write it in this file, as in export const config = { amp: true }." +
    nextSays("Invalid page configuration export found.", "invalid-page-config");
}

function faultIn(statement: Node): Node | undefined {
  if (statement.type !== "ExportNamedDeclaration" || statement.exportKind === "type") return;
  const { declaration, specifiers } = statement;
  if (declaration?.type !== "VariableDeclaration") {
    return specifiers.find(({ exported }) => nameIn(exported) === "config");
  }
  const declarator = declaration.declarations.find(({ id }) => nameIn(id) === "config");
  if (!declarator) return;
  const value = declarator.init && unwrap(declarator.init);
  if (value?.type !== "ObjectExpression") return declarator;
  return value.properties.find((property) =>
    property.type !== "Property" || property.computed ||
    /^(amp|runtime)$/.test(nameIn(property.key)!) && !isPlain(unwrap(property.value))
  );
}

function isPlain(node: Node): boolean {
  return node.type === "Literal" || node.type === "TemplateLiteral" && !node.expressions.length;
}

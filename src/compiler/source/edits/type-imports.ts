/**
 * Finds the imports and re-exports that give only types. Under `verbatimModuleSyntax` esbuild would keep each as a bare
 * import, and so send a server's module to browsers. Next.js drops them whatever tsconfig.json says.
 * @module
 */
import type { Node, Program } from "oxc-parser";
import { type ParsedModule, replaceRange, type SourceModule } from "../module.ts";
import { languageOf } from "../parse.ts";
import { freeReferences } from "../scope.ts";

const JSX_PRAGMA = /@jsx(?:Frag)?\s+([\w$]+)/g;

const found = new WeakMap<Program, Set<Node>>();

/** The statements of a module that name another only for its types. */
export function typeImports(module: ParsedModule): Set<Node> {
  const { file, program } = module;
  if (!found.has(program)) found.set(program, new Set(languageOf(file) === "jsx" ? [] : findTypeImports(module)));
  return found.get(program)!;
}

/** Removes them. It comes last, since it has to prevail over any other edit of such a statement. */
export function dropTypeImports(module: SourceModule): void {
  for (const statement of typeImports(module)) replaceRange(module, statement, ";");
}

function findTypeImports({ program, source }: ParsedModule): Node[] {
  let values: Set<string> | undefined;
  const isValue = (name: string) => (values ??= valueNames(program, source)).has(name);
  return program.body.filter((statement) => {
    if (statement.type === "ExportAllDeclaration") return statement.exportKind === "type";
    if (statement.type === "ExportNamedDeclaration" && statement.source) {
      return statement.exportKind === "type" || statement.specifiers.every(({ exportKind }) => exportKind === "type");
    }
    if (statement.type !== "ImportDeclaration") return false;
    const { importKind, specifiers, start } = statement;
    if (!specifiers.length) return /\}\s*from\s*$/.test(source.slice(start, statement.source.start));
    return importKind === "type" ||
      specifiers.every((item) => "importKind" in item && item.importKind === "type" || !isValue(item.local.name));
  });
}

function valueNames(program: Program, source: string): Set<string> {
  const namesOther = (node: Node) => "source" in node && node.type !== "ImportExpression" && !!node.source;
  const names = new Set(freeReferences(program, namesOther).map(({ name }) => name));
  // Classic JSX calls a function that no code names.
  for (const [, name] of source.matchAll(JSX_PRAGMA)) names.add(name);
  if (source.includes("@jsx")) names.add("React");
  return names;
}

/**
 * Cuts data functions from browser code, and tidies imports.
 * @module
 */
import type { Node } from "oxc-parser";
import { importClause, importsOf } from "../imports.ts";
import { type ParsedModule, replaceRange, type SourceModule } from "../module.ts";
import { boundNames, declaredNames, freeReferences } from "../scope.ts";
import { DATA_EXPORT, findServerOnly, isWhollyCut, piecesOf } from "./server-only.ts";
import type { Project } from "../../project/project.ts";

const found = new WeakMap<ParsedModule["program"], Set<Node>>();

/** The nodes of a module that stay on the server. A file that a page re-exports whole is treated as a page. */
export function serverOnlyNodes({ file, source, program }: ParsedModule, { files }: Project): Set<Node> {
  if (!found.has(program)) {
    const hasData = /get(ServerSideProps|StaticProps|StaticPaths)/.test(source);
    const isPage = file.startsWith(files.folder)
      ? hasData || /export\s*\*/.test(source)
      : hasData && /export[^;]*\bdefault\b/.test(source);
    found.set(program, isPage ? findServerOnly(program) : new Set());
  }
  return found.get(program)!;
}

/** Removes the nodes in `cut`. */
export function cutNodes(module: SourceModule, cut: Set<Node>): void {
  const { source } = module;
  const stubs: string[] = [];
  for (const statement of module.program.body) {
    const pieces = piecesOf(statement);
    const gone = pieces.filter((piece) => cut.has(piece));
    if (!gone.length) continue;
    if (statement.type === "ExportNamedDeclaration" && statement.declaration) {
      stubs.push(
        ...gone.flatMap((piece) => piece.type === "VariableDeclarator" ? boundNames(piece.id) : declaredNames(piece)),
      );
    }
    const kept = pieces.filter((piece) => !cut.has(piece));
    if (isWhollyCut(statement, cut)) replaceRange(module, statement, ";");
    else if (statement.type === "ImportDeclaration") {
      replaceRange(module, { start: statement.start, end: statement.source.start }, importClause(kept, source));
    } else {
      // Each piece takes one comma with it: the one after it, or for those at the end the one before.
      const last = pieces.indexOf(kept.at(-1)!);
      pieces.forEach((piece, index) => {
        if (!cut.has(piece)) return;
        const range = index < last
          ? { start: piece.start, end: pieces[index + 1].start }
          : { start: pieces[index - 1].end, end: piece.end };
        replaceRange(module, range, "");
      });
    }
  }
  // Other files may still import the names, in code of their own that never runs here.
  const names = [...new Set(stubs)].filter((name) => DATA_EXPORT.test(name));
  if (names.length) module.edit.append(`\nexport var ${names.join(", ")};`);
}

/**
 * Drops named imports that nothing uses, since webpack lets those name exports that do not exist. It also makes
 * `import React from "react"` a namespace import, so that the parts of React that the file leaves alone drop out.
 */
export function tidyImports(module: SourceModule, cut: Set<Node>): void {
  const { program, source } = module;
  const imports = importsOf(program);
  for (const statement of new Set([...imports.values()].map((imported) => imported.statement))) {
    if (statement.specifiers.some((specifier) => cut.has(specifier))) continue;
    const isUsed = (name: string) =>
      source.indexOf(name, statement.end) >= 0 || source.lastIndexOf(name, statement.start) >= 0;
    // TypeScript files lose their unused imports in esbuild, whole, as they do under tsc.
    const kept = statement.specifiers.filter(({ type, local }) =>
      type !== "ImportSpecifier" || /\.[cm]?tsx?$/.test(module.file) || isUsed(local.name)
    );
    const [first] = kept;
    const head = { start: statement.start, end: statement.source.start };
    if (
      statement.source.value === "react" && first?.type === "ImportDefaultSpecifier" &&
      isOnlyRead(module, first.local.name)
    ) {
      const rest = kept.length > 1 ? `${importClause(kept.slice(1), source)}"react"; ` : "";
      replaceRange(module, head, `${rest}import * as ${first.local.name} from `);
    } else if (kept.length < statement.specifiers.length) replaceRange(module, head, importClause(kept, source));
  }
}

function isOnlyRead({ program, source, side }: SourceModule, name: string): boolean {
  if (side !== "browser" || !source.includes(`${name}.`)) return false;
  return freeReferences(program).every(({ name: used, node, parents: [parent, above] }) =>
    used !== name || parent.type === "ImportDefaultSpecifier" || parent.type === "JSXMemberExpression" ||
    (parent.type === "MemberExpression" && parent.object === node &&
      !(above.type === "AssignmentExpression" && above.left === parent))
  );
}

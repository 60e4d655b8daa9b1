/**
 * Finds a page's data functions and all that only they use. Tree-shaking would not do: it keeps whatever might have a
 * side effect, such as a database client made at the top of the file.
 * @module
 */
import type { Node, Program } from "oxc-parser";
import { boundNames, declaredNames, freeReferences, isType } from "../scope.ts";
import { nameIn } from "../walk.ts";

/** The exports that run only on the server. */
export const DATA_EXPORT = /^(unstable_)?get(ServerSideProps|StaticProps|StaticPaths)$/;

/** A top-level piece of a module that can be kept or cut as one. */
interface Unit {
  node: Node;
  declares: string[];
  uses: string[];
  /** "data" is always cut; "root" is always kept; the rest depends on who uses it. */
  role?: "data" | "root";
}

/**
 * Returns the nodes that a browser does not need: statements, declarators, and specifiers of imports and exports.
 * `also` are nodes inside other code that count as data functions.
 */
export function findServerOnly(program: Program, also: Node[] = []): Set<Node> {
  const usesOf = (node: Node) => freeReferences(node, (inner) => also.includes(inner)).map(({ name }) => name);
  const units = program.body.flatMap((statement) => unitsOf(statement, usesOf));
  for (const node of also) {
    units.push({
      node,
      declares: [],
      uses: freeReferences(node).map(({ name }) => name),
      role: "data",
    });
  }
  const byName = new Map<string, Unit[]>();
  for (const unit of units) for (const name of unit.declares) byName.set(name, [...byName.get(name) ?? [], unit]);

  function reach(from: Unit[]): Set<Unit> {
    const reached = new Set(from);
    for (const { uses } of reached) {
      for (const unit of uses.flatMap((name) => byName.get(name) ?? [])) if (!unit.role) reached.add(unit);
    }
    return reached;
  }
  const server = reach(units.filter(({ role }) => role === "data"));
  const browser = reach(units.filter((unit) => !server.has(unit)));
  const cut = new Set([...server].filter((unit) => !browser.has(unit)).map(({ node }) => node));
  // Beside an import that is cut, a name that only types use must not keep the module alive.
  const used = new Set([...browser].flatMap(({ uses }) => uses));
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || !statement.specifiers.some((node) => cut.has(node))) continue;
    for (const node of statement.specifiers) if (!used.has(node.local.name)) cut.add(node);
  }
  return cut;
}

function unitsOf(statement: Node, usesOf: (node: Node) => string[]): Unit[] {
  function declared(node: Node, exported: boolean): Unit[] {
    const pieces = node.type === "VariableDeclaration"
      ? node.declarations.map((declarator) => ({ node: declarator as Node, declares: boundNames(declarator.id) }))
      : [{ node, declares: declaredNames(node) }];
    return pieces.map(({ node, declares }) => {
      const isData = exported && declares.length > 0 && declares.every((name) => DATA_EXPORT.test(name));
      return {
        node,
        declares,
        uses: usesOf(node),
        role: isData ? "data" : exported || !declares.length ? "root" : undefined,
      };
    });
  }

  switch (statement.type) {
    case "ImportDeclaration":
      return statement.specifiers.map((node) => ({ node, declares: [node.local.name], uses: [] }));
    case "ExportAllDeclaration":
      // It may hold data functions, and it cannot hold the default export, which is all that a browser takes.
      return [{ node: statement, declares: [], uses: [], role: statement.exported ? "root" : "data" }];
    case "ExportNamedDeclaration":
      if (statement.declaration) return declared(statement.declaration, true);
      return statement.specifiers.map((node) => ({
        node,
        declares: [],
        uses: statement.source || isType(statement) || isType(node) ? [] : [nameIn(node.local)!],
        role: DATA_EXPORT.test(nameIn(node.exported)!) ? "data" : "root",
      }));
    case "ExportDefaultDeclaration":
      return [{ node: statement, declares: declaredNames(statement), uses: usesOf(statement), role: "root" }];
    default:
      return declared(statement, false);
  }
}

/** The specifiers, declarators or declaration that a top-level statement consists of. */
export function piecesOf(statement: Node): Node[] {
  if (statement.type === "ExportNamedDeclaration") {
    return statement.declaration ? piecesOf(statement.declaration) : statement.specifiers;
  }
  if (statement.type === "ImportDeclaration") return statement.specifiers;
  return statement.type === "VariableDeclaration" ? statement.declarations : [statement];
}

/** Whether nothing is left of a statement once these nodes are cut. */
export function isWhollyCut(statement: Node, cut: Set<Node>): boolean {
  const pieces = piecesOf(statement);
  return pieces.length > 0 && pieces.every((piece) => cut.has(piece));
}

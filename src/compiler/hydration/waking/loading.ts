/**
 * What a module of the app does that no render on the server can show: as it loads, and only in a browser.
 * @module
 */
import type { Node } from "oxc-parser";
import { isWhollyCut } from "../../source/edits/server-only.ts";
import { type Imported, importsOf } from "../../source/imports.ts";
import type { ParsedModule } from "../../source/module.ts";
import { declaredNames, freeReferences, isFunction, isType, type Reference } from "../../source/scope.ts";
import { nameIn, unwrap, walk } from "../../source/walk.ts";
import { checkMutation } from "../names.ts";
import { SAFE_GLOBALS, SAFE_MEMBERS, SAFE_METHODS } from "../safe.ts";

/** Something that a module does. */
export interface Act {
  node: Node;
  /**
   * An "effect" may set the stage for other modules. A "doubt" is a value whose making may do more. What "differs" is
   * a render that a browser may not repeat.
   */
  kind: "effect" | "doubt" | "differs";
  reason: string;
  /** The import on which an effect acts, if that is all it does. */
  specifier?: string;
}

interface Names {
  imports: Map<string, Imported>;
  declared: Set<string>;
}

const DECLARES = /^(Export\w+|(Function|Class|Variable|TSEnum)Declaration|EmptyStatement)$/;
const FRAMEWORK = /^(react|preact|next|@next|prop-types|styled-jsx)(\/|$)/;
/** What makes a component, a hook or a context does nothing else. */
const MADE_FOR_RENDERING = /^([A-Z][a-z]|use[A-Z])/;
const LANGUAGE = /^(Symbol|WeakMap|WeakSet|Promise|Object|Reflect|arguments)$/;

/** Lists the acts of the part of a module that reaches a browser. `isCode` tells a script from a stylesheet. */
export function actsOf({ program }: ParsedModule, cut: Set<Node>, isCode: (specifier: string) => boolean): Act[] {
  const names = { imports: importsOf(program), declared: new Set(program.body.flatMap(declaredNames)) };
  const acts: Act[] = [];
  const effect = (node: Node, specifier?: string) =>
    acts.push({ node, kind: "effect", reason: "it has a side effect when it loads", specifier });

  for (const statement of program.body) {
    if (isType(statement) || isWhollyCut(statement, cut)) continue;
    if (statement.type === "ImportDeclaration") {
      if (!statement.specifiers.length && isCode(statement.source.value)) effect(statement, statement.source.value);
    } else if (statement.type === "ExpressionStatement" && !setsOwnStatic(statement.expression, names)) {
      if (!statement.directive) effect(statement, names.imports.get(rootOf(statement.expression))?.from);
    } else if (statement.type !== "ExpressionStatement" && !DECLARES.test(statement.type)) effect(statement);
    else {
      const node = doubtfulCallIn(statement, cut, names);
      if (node) acts.push({ node, kind: "doubt", reason: "it runs code when it loads" });
    }
  }

  const skip = (node: Node) => cut.has(node) || node.type === "ImportDeclaration";
  for (const reference of freeReferences(program, skip)) {
    const differs = (node: Node, reason: string) => void acts.push({ node, kind: "differs", reason });
    if (names.declared.has(reference.name)) checkMutation(reference, differs);
    else if (asksWhereItRuns(reference)) differs(reference.node, `it looks for ${reference.name}`);
  }
  return acts;
}

/** The variable at the start of `a.b(c).d`. */
function rootOf(expression: Node): string {
  const node = unwrap(expression);
  if (node.type === "ChainExpression") return rootOf(node.expression);
  if (node.type === "AssignmentExpression") return rootOf(node.left);
  if (node.type === "MemberExpression") return rootOf(node.object);
  if (node.type === "TaggedTemplateExpression") return rootOf(node.tag);
  return "callee" in node ? rootOf(node.callee) : node.type === "Identifier" ? node.name : "";
}

function setsOwnStatic(expression: Node, { imports, declared }: Names): boolean {
  const root = rootOf(expression);
  const isOwn = declared.has(root) ? !imports.has(root) : root === "module" || root === "exports";
  return expression.type === "AssignmentExpression" && isOwn;
}

function doubtfulCallIn(statement: Node, cut: Set<Node>, { imports, declared }: Names): Node | undefined {
  const madeForRendering = new Set<Node>();
  let found: Node | undefined;
  walk(statement, (node) => {
    if (found || cut.has(node) || isFunction(node) || isType(node)) return false;
    if (node.type === "PropertyDefinition" && !node.static) return false;
    if (node.type === "ExportDefaultDeclaration") madeForRendering.add(unwrap(node.declaration));
    if (node.type === "VariableDeclarator" && node.init && MADE_FOR_RENDERING.test(nameIn(node.id) ?? "")) {
      madeForRendering.add(unwrap(node.init));
    }
    if (node.type === "AwaitExpression") found = node;
    if (node.type !== "CallExpression" && node.type !== "NewExpression") return;

    const callee = unwrap(node.callee);
    const root = rootOf(callee);
    const from = imports.get(root)?.from;
    const method = callee.type === "MemberExpression" ? nameIn(callee.property) ?? "" : "";
    if (from && FRAMEWORK.test(from)) return false;
    if (madeForRendering.has(node) && node.type === "CallExpression" && from) {
      // As in `styled(Box)({})`, or `connect(select)(withRouter(Page))`.
      for (const part of [callee, ...node.arguments]) madeForRendering.add(part);
    } else if (root && !declared.has(root)) {
      if (!SAFE_GLOBALS.has(root) && !LANGUAGE.test(root) && !SAFE_MEMBERS[root]?.has(method)) found = node;
    } else if (!SAFE_METHODS.has(method)) found = node;
  });
  return found;
}

function asksWhereItRuns({ name, parents }: Reference): boolean {
  const [parent] = parents;
  if (parent.type === "UnaryExpression" && parent.operator === "typeof") return true;
  if (name === "process") return parent.type === "MemberExpression" && nameIn(parent.property) === "browser";
  if (/^(globalThis|global|self)$/.test(name)) return true;
  // On the server this throws, and the `catch` hides it.
  return /^(window|document|navigator|location|\w+Storage)$/.test(name) &&
    parents.some(({ type }) => type === "TryStatement");
}

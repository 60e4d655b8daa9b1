/**
 * Resolves names by scope, so that a local variable is never taken for the import or the global that it shadows.
 * @module
 */
import type { Node } from "oxc-parser";
import { eachChild, walk } from "./walk.ts";

/** A use of a name, with the nodes above it from the nearest outwards. */
export interface Reference {
  name: string;
  node: Node;
  parents: Node[];
}

const FUNCTION = /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/;
// TypeScript nodes that have code in them. All the others are types.
const TS_CODE =
  /^TS((As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion|Enum\w+|Module\w+|ParameterProperty|ExportAssignment|ImportEqualsDeclaration|QualifiedName)$/;

/** Whether the node is a function of any form. */
export function isFunction(node: Node): node is Extract<Node, { params: unknown; async: boolean }> {
  return FUNCTION.test(node.type);
}

/** Whether the node is a type, which leaves no code. */
export function isType(node: Node): boolean {
  if ("exportKind" in node && node.exportKind === "type") return true;
  return (node.type.startsWith("TS") && !TS_CODE.test(node.type)) || ("declare" in node && node.declare === true);
}

/** The names that a pattern binds. */
export function boundNames(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        boundNames(property.type === "Property" ? property.value : property)
      );
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    case "TSParameterProperty":
      return boundNames(pattern.parameter);
    default:
      return [];
  }
}

/** The names that a statement declares in its own scope. */
export function declaredNames(statement: Node | null | undefined): string[] {
  switch (statement?.type) {
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => boundNames(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
      return boundNames(statement.id);
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local.name);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declaredNames(statement.declaration);
    default:
      return [];
  }
}

function namesOpenedBy(node: Node): string[] {
  if (isFunction(node)) {
    const names = [
      ...node.params.flatMap(boundNames),
      "arguments",
      ...node.type === "FunctionExpression" ? boundNames(node.id) : [],
    ];
    if (node.body) {
      walk(node.body, (inner) => {
        if (inner.type === "VariableDeclaration" && inner.kind === "var") names.push(...declaredNames(inner));
        return !inner.type.endsWith("Expression") && !inner.type.startsWith("JSX") && !isFunction(inner);
      });
    }
    return names;
  }
  switch (node.type) {
    case "BlockStatement":
    case "StaticBlock":
      return node.body.flatMap(declaredNames);
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredNames));
    case "ForStatement":
      return declaredNames(node.init);
    case "ForInStatement":
    case "ForOfStatement":
      return declaredNames(node.left);
    case "CatchClause":
      return boundNames(node.param);
    case "ClassExpression":
      return boundNames(node.id);
    default:
      return [];
  }
}

// Whether a child in this position is a name of a property, a label or an attribute, and so no variable.
function isLabel(parent: Node, key: string): boolean {
  if (parent.type === "TSQualifiedName") return key === "right";
  if (key === "property" || key === "key") return !("computed" in parent && parent.computed);
  if (parent.type === "JSXOpeningElement" && key === "name") {
    return parent.name.type === "JSXNamespacedName" ||
      (parent.name.type === "JSXIdentifier" && /^[a-z]/.test(parent.name.name));
  }
  return /^(label|meta|imported|exported|closingElement)$/.test(key) ||
    (key === "name" && parent.type === "JSXAttribute") || (key === "id" && parent.type === "TSEnumMember");
}

/** The uses, inside `root`, of names that no scope inside `root` binds. Nodes for which `skip` is true are left out. */
export function freeReferences(root: Node, skip?: (node: Node) => boolean): Reference[] {
  const found: Reference[] = [];
  const bound: string[] = [];
  const parents: Node[] = [];
  function visit(node: Node): void {
    if (isType(node) || skip?.(node)) return;
    if ((node.type === "Identifier" || node.type === "JSXIdentifier") && !bound.includes(node.name)) {
      found.push({ name: node.name, node, parents: parents.toReversed() });
    }
    const size = bound.length;
    bound.push(...namesOpenedBy(node));
    parents.push(node);
    eachChild(node, (child, key) => isLabel(node, key) || visit(child));
    parents.pop();
    bound.length = size;
  }
  visit(root);
  return found;
}

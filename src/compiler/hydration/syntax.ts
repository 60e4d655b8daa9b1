/**
 * Checks a module's code node by node, for anything that could give an element behaviour.
 * @module
 */
import type { JSXOpeningElement, Node, ObjectProperty } from "oxc-parser";
import { isFunction, isType } from "../source/scope.ts";
import { eachChild, nameIn, unwrap } from "../source/walk.ts";
import type { Report } from "./findings.ts";
import { checkRouterPattern, checkRouterValue } from "./router-use.ts";
import { BEHAVIOUR, SAFE_METHODS, SAFE_SYNTAX } from "./safe.ts";

/** What the checks know of the module. */
export interface SyntaxContext {
  report: Report;
  /** Nodes that never reach a browser. */
  skip(node: Node): boolean;
  /** Whether a call of `name.method()` is checked where `name` is, as for a namespace import or `Math`. */
  isNamespace(name: string): boolean;
  /** Whether the name is known to hold a function. */
  mayBeFunction(name: string): boolean;
}

const UNSAFE_SYNTAX: Record<string, string> = {
  ClassDeclaration: "it has a class, which may have state or lifecycles",
  ClassExpression: "it has a class, which may have state or lifecycles",
  ImportExpression: "it loads code with import()",
};
// Only the router has these, however it got here. The last three lead from any value to `Function`.
const UNSAFE_FIELD = /^(asPath|isReady|isFallback|constructor|prototype|__proto__)$/;

/** Checks all of a module. */
export function checkSyntax(program: Node, context: SyntaxContext): void {
  const parents: Node[] = [];
  function visit(node: Node): void {
    if (isType(node) || context.skip(node) || node.type === "ImportDeclaration") return;
    if (!SAFE_SYNTAX.has(node.type)) {
      context.report(node, UNSAFE_SYNTAX[node.type] ?? "it has code that the compiler does not follow");
    }
    checkNode(node, parents, context);
    parents.unshift(node);
    eachChild(node, visit);
    parents.shift();
  }
  visit(program);
}

function checkName(node: Node, name: string | undefined, report: Report): void {
  if (name === undefined || !BEHAVIOUR.test(name)) return;
  if (name.startsWith("on")) report(node, `it has the event handler ${name}`, { handler: true });
  else report(node, `it uses ${name}`);
}

function checkNode(node: Node, parents: Node[], context: SyntaxContext): void {
  const { report } = context;
  if (isFunction(node) && (node.async || node.generator)) report(node, "it has an async function");
  switch (node.type) {
    case "ExpressionStatement": {
      const { expression } = node;
      const setsStatic = expression.type === "AssignmentExpression" && expression.left.type === "MemberExpression";
      if (parents.length === 1 && !node.directive && !setsStatic) report(node, "it has a side effect when it loads");
      return;
    }
    case "Identifier":
      if (node.name === "reportWebVitals") report(node, "it reports web vitals");
      return;
    case "Literal":
      // A string such as "onClick" may be on its way to becoming a prop's name.
      if (typeof node.value === "string" && node.value.startsWith("on") && parents[0].type !== "Property") {
        checkName(node, node.value, report);
      }
      return;
    case "Property":
      return checkProperty(node as ObjectProperty, parents, report);
    case "MemberExpression": {
      const name = node.computed ? undefined : nameIn(node.property);
      const [parent] = parents;
      if (parent.type === "AssignmentExpression" && parent.left === node) {
        if (node.computed) report(node, "it sets a property whose name is computed");
        checkName(node, name, report);
        checkAction(node, name, parent.right, report);
      }
      if (name && UNSAFE_FIELD.test(name)) report(node, `it reads ${name}`);
      if (name === "router") checkRouterValue(node, parents, report);
      return;
    }
    case "CallExpression": {
      const callee = unwrap(node.callee);
      if (
        callee.type !== "MemberExpression" ||
        (callee.object.type === "Identifier" && context.isNamespace(callee.object.name))
      ) return;
      const method = callee.computed ? undefined : nameIn(callee.property);
      if (!SAFE_METHODS.has(method!)) {
        report(callee.property, `it calls ${method ?? "a computed method"}(), which may differ in a browser`);
      }
      return;
    }
    case "JSXOpeningElement":
      return checkElement(node, context);
    case "JSXExpressionContainer": {
      const owner = parents[0].type === "JSXAttribute"
        ? parents[1]
        : parents[0].type === "JSXElement"
        ? parents[0].openingElement
        : undefined;
      if (owner?.type === "JSXOpeningElement" && !tagOf(owner) && holdsFunction(node.expression, context)) {
        report(node, "it gives a component a function, which an island could not be sent", { when: "islands" });
      }
    }
  }
}

function checkProperty(node: ObjectProperty, parents: Node[], report: Report): void {
  const name = node.computed && node.key.type !== "Literal" ? undefined : nameIn(node.key);
  if (parents[0].type === "ObjectPattern") {
    if (name && UNSAFE_FIELD.test(name)) report(node, `it reads ${name}`);
    if (name === "router") checkRouterPattern(node.value, parents, report);
    return;
  }
  // `clsx({ [styles.open]: isOpen })` computes its keys, but they never become props.
  const isClassList = parents[1].type === "CallExpression" &&
    /^(clsx|cn|cx|class[nN]ames)$/.test(nameIn(parents[1].callee) ?? "");
  if (name === undefined && !isClassList) report(node, "it has a key that is computed");
  if (name === "legacyBehavior") report(node, "it may give a Link legacyBehavior");
  checkName(node, name, report);
  checkAction(node, name, node.value, report);
}

function checkAction(node: Node, name: string | undefined, value: Node, report: Report): void {
  const isText = value.type === "Literal" || value.type === "TemplateLiteral";
  if ((name === "action" || name === "formAction") && !isText) report(node, `its ${name} may be a function`);
}

function tagOf({ name }: JSXOpeningElement): string | undefined {
  return name.type === "JSXIdentifier" && /^[a-z]/.test(name.name) ? name.name : undefined;
}

function checkElement(element: JSXOpeningElement, { report }: SyntaxContext): void {
  const tag = tagOf(element);
  const given = new Map<string, Node | null>();
  for (const attribute of element.attributes) {
    if (attribute.type !== "JSXAttribute" || attribute.name.type !== "JSXIdentifier") continue;
    const { name: { name }, value } = attribute;
    given.set(name, value);
    checkName(attribute, name, report);
    if (value) checkAction(attribute, name, value.type === "JSXExpressionContainer" ? value.expression : value, report);
  }
  if (tag?.includes("-") && !tag.startsWith("amp-")) {
    report(element, `<${tag}> is a custom element, which may take properties`);
  }
  const type = given.get("type");
  const isLabel = type?.type === "Literal" && /^(hidden|submit|button|reset|checkbox|radio)$/.test(`${type.value}`);
  const isHeld = given.has("checked") ||
    (given.has("value") && !isLabel && !given.has("readOnly") && !given.has("disabled"));
  if (isHeld && /^(input|textarea|select)$/.test(tag ?? "")) report(element, `<${tag}> is controlled`);
}

function holdsFunction(expression: Node, context: SyntaxContext): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
      return context.mayBeFunction(node.name);
    case "ObjectExpression":
      return node.properties.some((property) =>
        holdsFunction(property.type === "Property" ? property.value : property.argument, context)
      );
    case "ArrayExpression":
      return node.elements.some((element) => element && holdsFunction(element, context));
    case "ConditionalExpression":
      return holdsFunction(node.consequent, context) || holdsFunction(node.alternate, context);
    case "LogicalExpression":
      return holdsFunction(node.left, context) || holdsFunction(node.right, context);
    default:
      return isFunction(node);
  }
}

/** The names, at any depth of a module, that are declared with a value in which a function can be seen. */
export function functionNames(program: Node): Set<string> {
  const names = new Set<string>();
  const context = { mayBeFunction: (name: string) => names.has(name) } as SyntaxContext;
  (function visit(node: Node): void {
    if (node.type === "FunctionDeclaration" && node.id) names.add(node.id.name);
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init) {
      const init = unwrap(node.init);
      const wraps = init.type === "CallExpression" && /^(useCallback|memo|forwardRef)$/.test(nameIn(init.callee) ?? "");
      if (wraps || holdsFunction(init, context)) names.add(node.id.name);
    }
    eachChild(node, visit);
  })(program);
  return names;
}

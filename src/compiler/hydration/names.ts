/**
 * Checks each use of a global, an import or a top-level variable.
 * @module
 */
import type { JSXElement, Node } from "oxc-parser";
import type { Imported } from "../source/imports.ts";
import { isFunction, type Reference } from "../source/scope.ts";
import { nameIn } from "../source/walk.ts";
import type { Report } from "./findings.ts";
import { checkRouterValue } from "./router-use.ts";
import { MUTATING_METHODS, SAFE_GLOBALS, SAFE_IMPORTS, SAFE_MEMBERS } from "./safe.ts";

/** The name after the dot, when the reference is the object of `a.b` or `<a.b>`. */
function memberOf({ node, parents: [parent] }: Reference): string | undefined {
  if (parent.type === "JSXMemberExpression") return parent.property.name;
  return parent.type === "MemberExpression" && parent.object === node && !parent.computed
    ? nameIn(parent.property)
    : undefined;
}

/** Checks a name that the module does not declare. */
export function checkGlobal(reference: Reference, report: Report): void {
  const { name, node, parents: [parent, above] } = reference;
  const member = memberOf(reference);
  if (SAFE_GLOBALS.has(name) || (Object.hasOwn(SAFE_MEMBERS, name) && SAFE_MEMBERS[name].has(member!))) return;
  // `new Date(value).toISOString()` and the like. Which methods are safe is checked where they are called.
  const isFixedDate = name === "Date" && parent.type === "NewExpression" && parent.arguments.length === 1 &&
    above.type === "MemberExpression" && nameIn(above.property) !== "toString";
  if (!isFixedDate) report(node, `it uses ${name}${member ? `.${member}` : ""}, which may differ in a browser`);
}

/** Checks that a render does not change something that outlives it. */
export function checkMutation({ name, node, parents }: Reference, report: Report): void {
  let target = node;
  let depth = 0;
  for (let parent; (parent = parents[depth]).type === "MemberExpression" && parent.object === target; depth++) {
    target = parent;
  }
  const user = parents[depth];
  const changes = (user.type === "AssignmentExpression" && user.left === target) || user.type === "UpdateExpression" ||
    (user.type === "UnaryExpression" && user.operator === "delete") ||
    (user.type === "CallExpression" && target.type === "MemberExpression" && user.callee === target &&
      MUTATING_METHODS.has(nameIn(target.property)!));
  if (changes && parents.some(isFunction)) report(node, `it changes ${name}, which outlives a render`);
}

/** Checks a use of something imported from outside the app. */
export function checkImported(
  reference: Reference,
  { from, name }: Imported,
  { legacyLinks, report }: { legacyLinks: boolean; report: Report },
): void {
  const { node, parents } = reference;
  const safe = Object.hasOwn(SAFE_IMPORTS, from) ? SAFE_IMPORTS[from] : undefined;
  if (safe === true) return;
  const used = name === "*" || (name === "default" && from === "react") ? memberOf(reference) : name;
  if (!safe) return report(node, `it uses "${from}", which the compiler cannot see through`);
  if (!used || !safe.has(used)) {
    return report(node, `it uses ${used && used !== "default" ? used : reference.name} from "${from}"`);
  }

  const element = parents[0].type === "JSXOpeningElement" ? parents[1] as JSXElement : undefined;
  if (from === "next/router") {
    if (parents[0].type === "CallExpression" && parents[0].callee === node) {
      checkRouterValue(parents[0], parents.slice(1), report);
    } else report(node, "it passes useRouter on");
  } else if (from.endsWith("/image")) {
    if (!element || mayHave(element, "placeholder")) {
      report(node, "an Image may have a placeholder, which a script removes");
    }
  } else if (from === "next/link" && (legacyLinks || (element && attributeNames(element).includes("legacyBehavior")))) {
    if (!element?.children.every(isTagOrText)) {
      report(node, "a Link lends its handler to a child that may not be an anchor");
    }
  }
}

function attributeNames({ openingElement }: JSXElement): (string | undefined)[] {
  return openingElement.attributes.map((attribute) =>
    attribute.type === "JSXAttribute" && attribute.name.type === "JSXIdentifier" ? attribute.name.name : undefined
  );
}

function mayHave(element: JSXElement, prop: string): boolean {
  return attributeNames(element).some((name) => name === undefined || name === prop);
}

function isTagOrText(child: Node): boolean {
  if (child.type !== "JSXElement") return child.type === "JSXText";
  const { name } = child.openingElement;
  return name.type === "JSXIdentifier" && /^[a-z]/.test(name.name);
}

/**
 * Follows the router through a module. Only fields that the server knows may be read, and it may go nowhere else.
 * @module
 */
import type { Node } from "oxc-parser";
import { freeReferences, isFunction } from "../source/scope.ts";
import { nameIn } from "../source/walk.ts";
import type { Report } from "./findings.ts";
import { SAFE_ROUTER_FIELDS } from "./safe.ts";

function checkField(node: Node, field: string | undefined, report: Report): void {
  if (field === "query") {
    report(node, "it reads router.query, which a prerendered page learns in the browser", { when: "prerendered" });
  } else if (!field || !SAFE_ROUTER_FIELDS.has(field)) {
    report(node, `it uses router.${field ?? "[...]"}, which needs a browser`);
  }
}

/** Checks an expression whose value is the router. `parents` run from the nearest outwards. */
export function checkRouterValue(node: Node, parents: Node[], report: Report): void {
  const [parent] = parents;
  if (parent.type === "MemberExpression" && parent.object === node) {
    checkField(parent, parent.computed ? undefined : nameIn(parent.property), report);
  } else if (parent.type === "VariableDeclarator" && parent.init === node) {
    checkRouterPattern(parent.id, parents, report);
  } else report(node, "it passes the router on");
}

/** Checks a pattern to which the router is assigned. */
export function checkRouterPattern(pattern: Node, parents: Node[], report: Report): void {
  const body = parents.find(isFunction)?.body;
  if (pattern.type === "ObjectPattern") {
    for (const property of pattern.properties) {
      checkField(
        property,
        property.type === "Property" && !property.computed ? nameIn(property.key) : undefined,
        report,
      );
    }
  } else if (pattern.type === "Identifier" && body) {
    // Searching each statement rather than the block leaves the function's own names free.
    const own = parents.find((node) => node.type === "BlockStatement" || node === body) ?? body;
    for (const statement of own.type === "BlockStatement" ? own.body : [own]) {
      for (const { name, node, parents: inner } of freeReferences(statement)) {
        if (name === pattern.name && node !== pattern) {
          checkRouterValue(node, [...inner, own, ...parents.slice(parents.indexOf(own) + 1)], report);
        }
      }
    }
  } else report(pattern, "it passes the router on");
}

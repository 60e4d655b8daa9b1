/**
 * Compiles the JSX that functions return into blocks, which the server renders by joining strings (see
 * `server/render/template.ts`). Children handed to a component stay elements, since it may look into them, and so does
 * any element that is not plainly a tag with attributes.
 * @module
 */
import type { JSXElement, JSXFragment, Node } from "oxc-parser";
import { ownFile } from "../../base/paths.ts";
import { replaceRange, type SourceModule } from "../module.ts";
import { unwrap, walk } from "../walk.ts";

/** An expression that stays in place, as one of the block's values. */
interface Value {
  node: Node;
  /** Whether it needs braces where the shape reads it. */
  bare: boolean;
}

// The renderer reads these tags' props or children in a way of their own.
const SPECIAL_TAG = /^(input|select|option|textarea|style|script|title|pre|listing)$|-/;
const SPECIAL_PROP = /^(children|dangerouslySetInnerHTML|ref|css|sx|tw)$/;

/** Rewrites each returned tree. */
export function compileTemplates(module: SourceModule): void {
  const shapes: string[] = [];
  walk(module.program, (node) => {
    const returned = node.type === "ReturnStatement"
      ? node.argument
      : node.type === "ArrowFunctionExpression"
      ? node.body
      : null;
    for (const root of returned ? treesIn(returned) : []) {
      const values: Value[] = [];
      if (!isPlain(root) || !collect(root, values)) continue;
      const name = `__shape${shapes.length}`;
      shapes.push(`function ${name}(v) { return ${shapeOf(root, values, module.source)}; }`);
      let start = root.start;
      values.forEach(({ node }, index) => {
        replaceRange(module, { start, end: node.start }, index ? "), (" : `__block(${name}, [(`);
        start = node.end;
      });
      replaceRange(module, { start, end: root.end }, values.length ? ")])" : `__block(${name}, [])`);
      // `return<p/>` is valid, and so must its replacement be.
      module.edit.prependRight(root.start, " ");
    }
  });
  if (!shapes.length) return;
  module.edit.append(
    `\nimport { block as __block } from ${JSON.stringify(ownFile("server/render/template.ts"))};\n${shapes.join("\n")}`,
  );
}

function treesIn(expression: Node): (JSXElement | JSXFragment)[] {
  const node = unwrap(expression);
  if (node.type === "ConditionalExpression") return [...treesIn(node.consequent), ...treesIn(node.alternate)];
  if (node.type === "LogicalExpression") return treesIn(node.right);
  return node.type === "JSXElement" || node.type === "JSXFragment" ? [node] : [];
}

function isPlain(node: JSXElement | JSXFragment): boolean {
  if (node.children.some((child) => child.type === "JSXSpreadChild")) return false;
  if (node.type === "JSXFragment") return true;
  const { name, attributes } = node.openingElement;
  return name.type === "JSXIdentifier" && /^[a-z]/.test(name.name) && !SPECIAL_TAG.test(name.name) &&
    attributes.every((attribute) =>
      attribute.type === "JSXAttribute" && attribute.name.type === "JSXIdentifier" &&
      !SPECIAL_PROP.test(attribute.name.name) &&
      (!attribute.value || attribute.value.type === "Literal" || attribute.value.type === "JSXExpressionContainer")
    );
}

/** Lists the values in source order, and returns whether the tree has a tag, without which compiling gains nothing. */
function collect(node: JSXElement | JSXFragment, values: Value[]): boolean {
  let hasTag = node.type === "JSXElement";
  const attributes = node.type === "JSXElement" ? node.openingElement.attributes : [];
  for (
    const part of [
      ...attributes.map((attribute) => attribute.type === "JSXAttribute" ? attribute.value : null),
      ...node.children,
    ]
  ) {
    if (part?.type === "JSXExpressionContainer") {
      if (part.expression.type !== "JSXEmptyExpression") values.push({ node: part.expression, bare: false });
    } else if (part?.type === "JSXElement" || part?.type === "JSXFragment") {
      if (isPlain(part)) hasTag = collect(part, values) || hasTag;
      else values.push({ node: part, bare: true });
    }
  }
  return hasTag;
}

// The shape keeps the source's own text, so that whitespace and entities mean what they always do in JSX.
function shapeOf(root: Node, values: Value[], source: string): string {
  let start = root.start;
  const pieces = values.map(({ node, bare }, index) => {
    const before = source.slice(start, node.start);
    start = node.end;
    return before + (bare ? `{v[${index}]}` : `v[${index}]`);
  });
  return pieces.join("") + source.slice(start, root.end);
}

/**
 * Makes and updates the DOM of tags and texts during a commit.
 * @module
 */
import { extensions } from "../reconciler/extensions.ts";
import type { Draft, Props } from "../reconciler/fiber.ts";
import { elementFor, fibers } from "../reconciler/tree.ts";
import { updateAttributes } from "./attributes.ts";
import { hasOwnContent, htmlOf, textOfTag } from "./content.ts";
import { isField, mountField, updateField } from "./fields.ts";
import type { Field } from "./values.ts";

const SVG = "http://www.w3.org/2000/svg";
const MATH = "http://www.w3.org/1998/Math/MathML";

function createNode(type: string | undefined, props: Props, parent: Element): Node {
  const owner = parent.ownerDocument ?? parent;
  if (!type) return owner.createTextNode(props.text);
  const around = parent.localName != "foreignObject" && parent.namespaceURI;
  const namespace = around == SVG || around == MATH ? around : type == "svg" ? SVG : type == "math" && MATH;
  if (namespace) return owner.createElementNS(namespace, type);
  if (type == "script" && !(props.async && props.src)) {
    // A script that the parser made for `innerHTML` never runs.
    const holder = owner.createElement("div");
    holder.innerHTML = "<script></script>";
    return holder.firstChild!;
  }
  const node = owner.createElement(type, typeof props.is == "string" ? { is: props.is } : undefined);
  // These decide whether the first option is selected as it is added.
  if (type == "select") Object.assign(node, props.multiple ? { multiple: true } : props.size && { size: props.size });
  return node;
}

/** Runs before a node's children are committed. */
export function prepareNode({ fiber, props }: Draft): void {
  const type = fiber.type as string | undefined;
  const old = fiber.props;
  const node = fiber.node ??= createNode(type, props, elementFor(fiber.parent!)) as Element & Text;
  if (!type) return;
  fibers.set(node, fiber);
  const wasFilled = old && (htmlOf(old) ?? textOfTag(type, old)) !== undefined;
  if (wasFilled && (htmlOf(props) ?? textOfTag(type, props)) === undefined) node.textContent = "";
}

/** Runs after them. */
export function finishNode({ fiber, props, scope }: Draft, old: Props | undefined, layout: (() => void)[]): void {
  const type = fiber.type as string | undefined;
  const node = fiber.node!;
  const { cursor } = scope!;
  if (!type) {
    if (old ? old.text != props.text : cursor?.isLenient) node.data = props.text;
    return;
  }
  const writes = !cursor || !!cursor.isStale;
  updateAttributes(fiber, old, cursor, isField(type));

  const html = htmlOf(props);
  const text = textOfTag(type, props);
  if (html !== undefined) {
    if (writes && html !== (cursor ? node.innerHTML : htmlOf(old))) node.innerHTML = html;
  } else if (text !== undefined && (writes || (__SKERRY__.traits.patchesText && !hasOwnContent(type, props)))) {
    if (cursor ? node.textContent != text : !old || old.children !== props.children) setText(node, text);
  }

  if (isField(type)) {
    if (old) updateField(node as Element as Field, props, old);
    else mountField(fiber, cursor);
  }
  if (old) return;
  if (props.autoFocus && !cursor && (isField(type) || type == "button")) {
    layout.push(() => (node as Element as HTMLElement).focus());
  }
  // Safari sends no click for an element that does not look as if it wanted one.
  if (props.onClick) (node as Element as HTMLElement).onclick ??= () => {};
  extensions.hoist?.(fiber);
}

function setText(node: Node, text: string): void {
  const { firstChild } = node;
  if (text && firstChild?.nodeType == Node.TEXT_NODE && !firstChild.nextSibling) firstChild.nodeValue = text;
  else node.textContent = text;
}

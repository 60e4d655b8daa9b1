/**
 * The server's renderer: turns whatever a component may return into HTML. It is synchronous. Where something has to
 * be waited for, it leaves a hole, and `holes.ts` fills those afterwards.
 * @module
 */
import "../../react/semantics.ts";
import { Fragment, isValidElement } from "preact";
import { adoptElement } from "../../react/foreign/elements.ts";
import type { InnerVNode } from "../../react/internals.ts";
import { note } from "../../react/watching.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import { OWN_REF } from "../../shared/document/needs.ts";
import { isSignal } from "./attributes.ts";
import { renderComponent } from "./component.ts";
import { renderElement } from "./element.ts";
import { labelOf, markPlace } from "./places.ts";
import type { Scope } from "./state.ts";
import { Block, outlineOf, renderBlock } from "./template.ts";

const LONG_LIST = 200;
const RUN = 32;

/** Renders text, an element, a list of those, or nothing. */
export function renderNode(node: unknown, scope: Scope): string {
  return scope.marksPlaces ? renderPlaces(node, scope) : renderValue(node, scope);
}

/** The same, with no mark of its own place. */
export function renderValue(node: unknown, scope: Scope): string {
  if (typeof node === "string") return escapeHtml(node);
  if (typeof node !== "object") return typeof node === "number" || typeof node === "bigint" ? `${node}` : "";
  if (node === null) return "";
  if (node instanceof Block) return renderBlock(node, scope);
  if (Array.isArray(node)) {
    return node.length > LONG_LIST ? renderLongList(node, scope) : renderRun(node, 0, node.length, scope);
  }
  if (!isValidElement(node)) return renderOther(node, scope);
  const { type, props, ref } = node as InnerVNode;
  if (ref) note(OWN_REF);
  if (typeof type === "string") return renderElement(type, props, scope);
  if (type === Fragment) return renderNode(props.children, scope);
  if (typeof type === "function") {
    return isSignal(node) ? renderNode(node.value, scope) : renderComponent(node as InnerVNode, scope);
  }
  throw new TypeError(
    `An element's type is ${
      type === undefined ? "undefined" : `of type ${typeof type}`
    }, where a tag or a component belongs.\n` +
      "Check that the component is exported, and that default and named imports are not mixed up.",
  );
}

/** Renders all the children of an element, or all that a component returned, with the marks of their places. */
function renderPlaces(children: unknown, scope: Scope): string {
  if (Array.isArray(children)) return children.reduce((out, child) => out + renderPlace(child, scope), "");
  const label = placeLabel(children);
  return label ? markPlace(label, renderValue(children, scope)) : renderValue(children, scope);
}

/** Renders one child among others, with the marks of its place. */
export function renderPlace(child: unknown, scope: Scope): string {
  return markPlace(placeLabel(child), (Array.isArray(child) ? renderPlaces : renderValue)(child, scope));
}

function placeLabel(child: unknown): string | undefined {
  if (typeof child !== "object" || child === null) return;
  if (child instanceof Block) return labelOf(outlineOf(child));
  return isValidElement(child) ? labelOf(child) : Symbol.iterator in child ? "" : undefined;
}

function renderRun(list: unknown[], from: number, to: number, scope: Scope): string {
  let out = "";
  for (let i = from; i < to; i++) out += renderValue(list[i], scope);
  return out;
}

// Joined text stays a tree of its pieces until it is read. Reading each run while its pieces are still in the
// processor's cache keeps the cost of an item from growing with the list.
function renderLongList(list: unknown[], scope: Scope): string {
  let out = "";
  for (let from = 0; from < list.length; from += RUN) {
    const run = renderRun(list, from, Math.min(from + RUN, list.length), scope);
    if (run.charCodeAt(0) >= 0) out += run;
  }
  return out;
}

function renderOther(node: object, scope: Scope): string {
  if (isSignal(node)) return renderNode(node.value, scope);
  if (Symbol.iterator in node) return renderNode([...node as Iterable<unknown>], scope);
  const adopted = adoptElement(node);
  if (adopted) return renderNode(adopted, scope);
  const keys = Object.keys(node).slice(0, 5).join(", ");
  throw new TypeError(
    `An object (${
      keys ? `with the keys ${keys}` : node
    }) cannot be rendered.\nRender one of its fields, or turn it into text.`,
  );
}

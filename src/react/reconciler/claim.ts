/**
 * Hydration, node by node: finds the server's node for a tag or a text, and throws where they differ.
 * @module
 */
import { hasOwnContent, textOfTag } from "../host/content.ts";
import type { Cursor, Draft } from "./fiber.ts";

/** What is thrown for HTML that is not what the browser renders. */
export const MISMATCH: object = {};

function isComment(node: Node): node is Comment {
  return node.nodeType == Node.COMMENT_NODE;
}

/** Moves past comments, and gives the node that is next. What is in the range of a `Suspense` is only for that. */
function peek(cursor: Cursor): ChildNode | undefined {
  for (let node; (node = cursor.next) && node != cursor.end; cursor.next = node.nextSibling) {
    if (isComment(node) ? node.data == "$s" : node.nodeValue !== "") return node;
  }
}

/** HTML cannot hold a carriage return or a null character. */
function asParsed(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[\0\uFFFD]/g, "");
}

/** Gives a draft's fiber the next node. Returns the cursor for its children, if they are to be hydrated. */
export function claim(draft: Draft, cursor: Cursor): Cursor | undefined {
  const { fiber, props } = draft;
  const type = fiber.type as string | undefined;
  let node = peek(cursor);
  if (!type) {
    if (node?.nodeType != Node.TEXT_NODE) {
      if (!cursor.isLenient) throw MISMATCH;
      // An earlier text that differed has taken this one's share of the server's node.
      draft.isPlaced = true;
      return;
    }
    claimText(node as Text, asParsed(props.text), cursor);
  } else {
    while (node?.nodeName.toLowerCase() != type.toLowerCase()) {
      if (!cursor.isShared || !(node instanceof Element)) throw MISMATCH;
      cursor.next = node.nextSibling;
      node = peek(cursor);
    }
  }
  fiber.node = node as Element & Text;
  cursor.next = node!.nextSibling;
  if (!type || hasOwnContent(type, props)) return;
  const isLenient = props.suppressHydrationWarning;
  const text = textOfTag(type, props);
  if (text === undefined) {
    const { firstChild } = (node as HTMLTemplateElement).content instanceof Node
      ? (node as HTMLTemplateElement).content
      : node!;
    return { next: firstChild, isLenient, isStale: cursor.isStale };
  }
  // The server escapes what would end a script or a style early.
  if (!isLenient && !/^(script|style)$/.test(type) && asParsed(node!.textContent!) != asParsed(text)) throw MISMATCH;
}

// HTML has no gap between two texts, so one node may be that of several. Cutting it up changes nothing on screen.
function claimText(node: Text, text: string, { isLenient }: Cursor): void {
  for (let more; node.length < text.length && (more = node.nextSibling) instanceof Text; more.remove()) {
    node.appendData(more.data);
  }
  if (node.data.startsWith(text)) {
    if (node.length > text.length) node.splitText(text.length);
  } else if (!isLenient) throw MISMATCH;
}

/** Throws if the server rendered more. */
export function expectEnd(cursor: Cursor): void {
  for (let node; !cursor.isShared && (node = peek(cursor));) {
    cursor.next = node.nextSibling;
    if (cursor.isLenient && node instanceof Text) node.remove();
    // An island keeps the slots that it did not render in a template.
    else if (!(__SKERRY__.islands && (node as Element).matches?.("template[data-slots]"))) throw MISMATCH;
  }
}

/** Takes the range that opens next, if its first comment matches, and moves past it. */
export function claimRange(cursor: Cursor, opening: RegExp): [start: Comment, end: Comment] | undefined {
  let start = cursor.next;
  while (start && start != cursor.end && isComment(start) && !opening.test(start.data)) start = start.nextSibling;
  if (!start || start == cursor.end || !isComment(start)) return;
  let depth = 0;
  for (let node: ChildNode | null = start; node; node = node.nextSibling) {
    if (!isComment(node)) continue;
    if (node.data.startsWith("$s")) depth++;
    if (node.data == "/$s" && !--depth) {
      cursor.next = node.nextSibling;
      return [start, node];
    }
  }
}

/**
 * The stretch of the server's HTML that a boundary rendered.
 * @module
 */
import { ALWAYS, type BoundaryMarker, MARKER_START, ON_INTENT, WITH_PARENT } from "../../shared/document/needs.ts";
import { knowsAddressBetter } from "./address.ts";

/** A boundary's comment, and what follows it. */
export interface BoundaryRange extends BoundaryMarker {
  nodes: ChildNode[];
  elements: Element[];
}

/** Reads the range that this comment opens. */
export function rangeAt(start: Node): BoundaryRange {
  const nodes: ChildNode[] = [];
  let depth = 0;
  for (let node = start.nextSibling; node; node = node.nextSibling) {
    const comment = node instanceof Comment ? node.data : "";
    if (comment.startsWith("$s")) depth++;
    else if (comment == "/$s" && !depth--) break;
    nodes.push(node);
  }
  const marker: BoundaryMarker = JSON.parse(start.nodeValue!.slice("$s".length));
  return { ...marker, nodes, elements: nodes.filter((node) => node instanceof Element) };
}

/** The ranges that start among or inside these nodes, in the order of the document. */
export function rangesIn(nodes: Node[]): BoundaryRange[] {
  const ranges: BoundaryRange[] = [];
  for (const top of nodes) {
    const comments = document.createNodeIterator(top, NodeFilter.SHOW_COMMENT);
    for (let node = comments.nextNode(); node; node = comments.nextNode()) {
      if (node.nodeValue!.startsWith(MARKER_START)) ranges.push(rangeAt(node));
    }
  }
  return ranges;
}

/** Whether it wakes without being asked. */
export function wakesUnasked({ needs }: BoundaryMarker): boolean {
  return !!(needs & ALWAYS) || knowsAddressBetter(needs);
}

/** Whether a visitor's events may mean something to it. */
export function listens({ needs }: BoundaryMarker): boolean {
  return !!(needs & (ON_INTENT | ALWAYS));
}

/** Whether it has to wake together with what surrounds it. */
export function isUrgent(range: BoundaryRange): boolean {
  const { needs, elements } = range;
  return !!(needs & WITH_PARENT) || (wakesUnasked(range) && (!elements.length || elements.some(isOnScreen)));
}

function isOnScreen(element: Element): boolean {
  const { top, bottom, width, height } = element.getBoundingClientRect();
  // One with no box of its own may hold something that is fixed or floats.
  if (!width || !height) {
    return element.getClientRects().length > 0 ? top < innerHeight : [...element.children].some(isOnScreen);
  }
  return top < innerHeight && bottom > 0;
}

/**
 * Turns the DOM of one page into that of another, and changes only what differs between the server's two answers. So
 * what React would keep stays, with its focus, its scroll position, typed text and whatever other scripts have added.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { RAW } from "../../shared/document/places.ts";
import { type IslandStart, opensIsland, rangeFrom } from "../islands/range.ts";
import { rememberServed } from "../served.ts";
import { activate } from "./activate.ts";
import { outsideIslands, pairByLooks, pairByPlace, type Pairs } from "./pairs.ts";

/** How two pages are related. Where one of them hydrates, they are of "another mode". */
export type Kinship = "same page" | "another page" | "another mode";

/** Makes the children of `old` those of `next`, which belongs to a document that is not shown. */
export function morph(old: Element, next: Element, kinship: Kinship): void {
  const added: ChildNode[] = [];
  mergeChildren(old, next, { kinship, added });
  activate(added);
}

interface Merge {
  kinship: Kinship;
  added: ChildNode[];
}

function servedChildren(element: Element): ChildNode[] {
  return live.served!.get(element)?.children ?? [...element.childNodes];
}

function servedAttribute(element: Element, name: string): string | null | undefined {
  const served = live.served!.get(element);
  return served ? served.attributes.get(name) : element.getAttribute(name);
}

function mergeChildren(parent: Element, next: Element, merge: Merge): void {
  const had = outsideIslands(servedChildren(parent));
  const wanted = outsideIslands(next.childNodes);
  const isRaw = [had[0], wanted[0]].some((first) => first instanceof Comment && first.data == RAW);
  if (isRaw && isAsServed(parent, next)) return;
  const pairs: Pairs = isRaw
    ? new Map()
    : merge.kinship == "another mode"
    ? pairByLooks(had, wanted, servedAttribute)
    : pairByPlace(had, wanted, merge.kinship == "same page");
  for (const [node, old] of pairs) if (!update(old, node, merge)) pairs.delete(node);
  if (!isRaw) pairTexts(had, wanted, pairs);

  const kept = new Set(pairs.values());
  const gone = had.filter((node) => !kept.has(node));
  // Where another script has put nodes of its own in the place of a text, as a translator does, they go with it.
  if (isRaw || gone.some((node) => node instanceof Text && node.parentNode != parent)) {
    const ours = new Set(had.flatMap(rangeFrom));
    gone.push(...[...parent.childNodes].filter((node) => !ours.has(node)));
  }
  for (const node of gone.flatMap(rangeFrom)) node.remove();
  live.served!.get(parent)!.children = arrange(parent, { had, wanted, pairs }, merge.added);
}

/** Texts and comments stay where they are the same, and follow what they followed before. */
function pairTexts(had: ChildNode[], wanted: ChildNode[], pairs: Pairs): void {
  const positions = new Map(had.map((node, at) => [node, at]));
  let at = 0;
  for (const node of wanted) {
    const old = pairs.get(node);
    if (old) at = Math.max(at, positions.get(old)! + 1);
    else if (!(node instanceof Element) && !opensIsland(node) && had[at]?.isEqualNode(node)) pairs.set(node, had[at++]);
  }
}

/** Puts new nodes in, and moves as few of the old as React would: a frame that moves loads again. */
function arrange(
  parent: Element,
  { had, wanted, pairs }: { had: ChildNode[]; wanted: ChildNode[]; pairs: Pairs },
  added: ChildNode[],
): ChildNode[] {
  const positions = new Map(had.map((node, at) => [node, at]));
  const waiting: ChildNode[] = [];
  let last = -1;
  const result = wanted.flatMap((node) => {
    const old = pairs.get(node);
    const nodes = old ? rangeFrom(old) : rangeFrom(node).map((one) => document.importNode(one, true));
    if (!old) added.push(...nodes);
    for (const one of old ? [] : nodes) if (one instanceof Element) rememberServed(one);
    if (!old || positions.get(old)! < last) waiting.push(...nodes);
    else {
      last = positions.get(old)!;
      // Another script may have wrapped it, or taken it away.
      let anchor: Node | null = old;
      while (anchor && anchor.parentNode != parent) anchor = anchor.parentNode;
      for (const one of anchor ? waiting.splice(0) : []) parent.insertBefore(one, anchor);
    }
    return nodes;
  });
  for (const one of waiting) parent.append(one);
  return result;
}

/** Gives false if the old node cannot become the new one. */
function update(old: ChildNode, node: ChildNode, merge: Merge): boolean {
  if (!(old instanceof Element)) return !!(old as IslandStart).update?.(rangeFrom(node));
  if (old.localName == "template") return false;
  const next = node as Element;
  const { attributes } = live.served!.get(old)!;
  for (const name of attributes.keys()) {
    if (!next.hasAttribute(name) && attributes.delete(name)) old.removeAttribute(name);
  }
  for (const attribute of next.attributes) {
    if (attributes.get(attribute.name) === attribute.value) continue;
    attributes.set(attribute.name, attribute.value);
    old.setAttributeNode(attribute.cloneNode() as Attr);
  }
  mergeChildren(old, next, merge);
  return true;
}

function isAsServed(old: Element, next: Element): boolean {
  const content = (nodes: Iterable<ChildNode>) => [...nodes].filter((node) => !(node instanceof Comment));
  const [had, wanted] = [content(servedChildren(old)), content(next.childNodes)];
  return had.length == wanted.length && had.every((node, at) => {
    const other = wanted[at];
    if (!(node instanceof Element && other instanceof Element)) return node.isEqualNode(other);
    return node.localName == other.localName && live.served!.get(node)?.attributes.size == other.attributes.length &&
      [...other.attributes].every(({ name, value }) => servedAttribute(node, name) === value) &&
      isAsServed(node, other);
  });
}

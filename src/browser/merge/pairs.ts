/**
 * Decides which children of an element stay when another page is merged into it.
 * @module
 */
import { CLOSE, EMPTY, OPEN, PAGE, PAGE_END } from "../../shared/document/places.ts";
import { opensIsland } from "../islands/range.ts";

/** For a node of the next page, the node on screen that stands for it. An island is known by its first comment. */
export type Pairs = Map<ChildNode, ChildNode>;

/** An element, an island, an empty child, or a group of places. */
interface Place {
  label: string;
  node?: ChildNode;
  inner?: Place[];
}

/** The nodes, without those that belong to an island. */
export function outsideIslands(nodes: Iterable<ChildNode>): ChildNode[] {
  let depth = 0;
  return [...nodes].filter((node) => {
    if (opensIsland(node)) return !depth++;
    if (!depth) return true;
    if (node instanceof Comment && node.data == "/i") depth--;
  });
}

// A parser may have moved a comment into another element, as it does with a table that has no `tbody`.
function placesOf(nodes: ChildNode[]): Place[] {
  const open: Place[][] = [[]];
  for (const node of nodes) {
    const places = open.at(-1)!;
    const text = node instanceof Comment ? node.data : "";
    if (text.startsWith(OPEN) || text == PAGE) {
      open.push([]);
      places.push({ label: text, inner: open.at(-1) });
    } else if (text == CLOSE || text == PAGE_END) open.length = Math.max(open.length - 1, 1);
    else if (text == EMPTY) places.push({ label: text });
    else if (opensIsland(node)) places.push({ label: text.split(',"id":')[0], node });
    else if (node instanceof Element) places.push({ label: node.localName, node });
  }
  return open[0];
}

/** Pairs as React does: by key, else by position, and only where the type is the same. */
export function pairByPlace(old: ChildNode[], next: ChildNode[], samePage: boolean): Pairs {
  const pairs: Pairs = new Map();
  const identityOf = ({ label, inner }: Place, at: number) => inner && label.includes(":") ? label : `${at} ${label}`;
  (function pair(had: Place[], wanted: Place[]): void {
    const free = new Map(had.map((place, at) => [identityOf(place, at), place]));
    wanted.forEach((place, at) => {
      const match = free.get(identityOf(place, at));
      free.delete(identityOf(place, at));
      if (match?.node) pairs.set(place.node!, match.node);
      else if (match?.inner && (samePage || place.label != PAGE)) pair(match.inner, place.inner!);
    });
  })(placesOf(old), placesOf(next));
  return pairs;
}

/**
 * Pairs the elements of `_app` by their looks, for a page that hydrates, which has no marks. Those that are alike in
 * every way go first, so that a new banner does not take the place of what follows it.
 */
export function pairByLooks(old: ChildNode[], next: ChildNode[], attributeOf: AttributeOf): Pairs {
  const elementsOf = (places: Place[]): Element[] =>
    places.flatMap(({ label, node, inner }) =>
      node instanceof Element ? [node] : inner && label != PAGE ? elementsOf(inner) : []
    );
  const pairs: Pairs = new Map();
  const free = new Set(elementsOf(placesOf(old)));
  const wanted = elementsOf(placesOf(next));
  for (const names of [["id", "name", "type", "src", "class"], ["id", "name", "type", "src"]]) {
    const looks = (element: Element) => [element.localName, ...names.map((name) => attributeOf(element, name))].join();
    const alike = new Map<string, Element[]>();
    for (const element of free) alike.set(looks(element), [...alike.get(looks(element)) ?? [], element]);
    for (const element of wanted) {
      const match = !pairs.has(element) && alike.get(looks(element))?.shift();
      if (match && free.delete(match)) pairs.set(element, match);
    }
  }
  return pairs;
}

type AttributeOf = (element: Element, name: string) => string | null | undefined;

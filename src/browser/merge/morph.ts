/**
 * Turns the DOM of one page into that of another, keeping the nodes that React would keep: those of `_app` and of
 * layouts, with their focus, scroll positions and typed text. The page itself, which the server puts between
 * `<!--page-->` comments, is replaced unless both URLs have the same route.
 * @module
 */
import { type IslandStart, rangeFrom } from "../islands/range.ts";

/** An element, an island with all its nodes, or a lone text or comment. Only the first two have a signature. */
interface Unit {
  nodes: ChildNode[];
  signature?: string;
}

/** Makes the children of `old` those of `next`. */
export function morph(old: Element, next: Element, samePage: boolean): void {
  const had = unitsOf(old, samePage).filter((unit) => unit.signature);
  const wanted = unitsOf(next, samePage);
  const kept = new Map<Unit, Unit>();
  // What follows the page is matched from the end, since the two pages need not have as many nodes.
  const page = samePage
    ? -1
    : wanted.findIndex(({ nodes }) => nodes[0].nodeValue == "page" && nodes[0] instanceof Comment);
  pair(page < 0 ? wanted : wanted.slice(0, page), had, kept);
  if (page >= 0) pair(wanted.slice(page).reverse(), had.reverse(), kept);

  const result = wanted.flatMap((unit) => {
    const match = kept.get(unit);
    return match && update(match, unit, samePage) ? rangeFrom(match.nodes[0]) : unit.nodes;
  });
  const staying = new Set(result);
  for (const node of [...old.childNodes]) if (!staying.has(node)) node.remove();
  let cursor = old.firstChild;
  for (const node of result) {
    if (node == cursor) cursor = node.nextSibling;
    else old.insertBefore(node, cursor);
  }
}

// Pairs units in order, and takes from `had` those that it used or passed.
function pair(wanted: Unit[], had: Unit[], kept: Map<Unit, Unit>): void {
  for (const unit of wanted) {
    const index = had.findIndex(({ signature }) => signature == unit.signature);
    if (index >= 0) kept.set(unit, had.splice(0, index + 1)[index]);
  }
}

function unitsOf(parent: Element, samePage: boolean): Unit[] {
  const units: Unit[] = [];
  let inPage = false;
  for (let node = parent.firstChild; node;) {
    const nodes = rangeFrom(node);
    const comment = node instanceof Comment ? node.nodeValue! : "";
    if (/^\/?page$/.test(comment)) inPage = !samePage && comment == "page";
    const signature = nodes.length > 1
      ? comment.split(',"id":')[0]
      : node instanceof Element
      ? signatureOf(node as Element)
      : undefined;
    units.push({ nodes, signature: inPage ? undefined : signature });
    node = nodes[nodes.length - 1].nextSibling;
  }
  return units;
}

function signatureOf(element: Element): string {
  // A field, a template or a player can't be patched into another one.
  const fixed = element.matches("input,select,textarea,template,script,video,audio,iframe,details");
  const names = fixed ? ["name", "type", "value", "src", "id"] : ["id"];
  const content = element.matches("template,textarea,video,audio") ? element.innerHTML : "";
  return [element.localName, ...names.map((name) => element.getAttribute(name)), content].join();
}

function update({ nodes: [old] }: Unit, { nodes }: Unit, samePage: boolean): boolean {
  if (!(old instanceof Element)) return !!(old as IslandStart).update?.(nodes);
  const next = nodes[0] as Element;
  // The visitor opens and closes a `details`, so that attribute is theirs.
  const theirs = (name: string) => name == "open" && old.localName == "details";
  for (const { name } of [...old.attributes]) if (!next.hasAttribute(name) && !theirs(name)) old.removeAttribute(name);
  for (const attribute of next.attributes) {
    if (old.getAttribute(attribute.name) != attribute.value) old.setAttributeNode(attribute.cloneNode() as Attr);
  }
  morph(old, next, samePage);
  return true;
}

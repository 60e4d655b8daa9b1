/**
 * Islands and slots have no element of their own: each is the nodes between two comments, `i{...}` and `/i` for an
 * island and `s0` and `/s` for a slot.
 * @module
 */

/** The comment that opens an island. */
export interface IslandStart extends Comment {
  /** Set once the island is alive: gives it the props and slots in a newer copy of its range. */
  update?(nodes: ChildNode[]): boolean;
}

function commentOf(node: Node): string {
  return node.nodeName == "#comment" ? node.nodeValue! : "";
}

/** Whether the node is a comment that opens an island. */
export function opensIsland(node: Node): node is IslandStart {
  return commentOf(node).startsWith("i{");
}

/** The nodes from an opening comment to its closing one, both included. Any other node stands alone. */
export function rangeFrom(start: ChildNode): ChildNode[] {
  const kind = /^(i(?=\{)|s(?=\d+$))/.exec(commentOf(start))?.[0];
  const nodes = [start];
  for (let depth = 1, node = start.nextSibling; kind && node; node = node.nextSibling) {
    nodes.push(node);
    const text = commentOf(node);
    if (text[0] == kind && /^.[{\d]/.test(text)) depth++;
    if (text == `/${kind}` && !--depth) return nodes;
  }
  return [start];
}

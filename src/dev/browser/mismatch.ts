/**
 * Compares the server's DOM with what hydration made of it.
 * @module
 */

/** A tag or a run of text. */
export interface Line {
  text: string;
  /** The element that it lies in. */
  parent: Node;
}

const CONTEXT_LINES = 3;
const MOST_LINES = 8;
/** A parser or Preact treats the content of these in a way of its own. */
const OPAQUE = /^(noscript|textarea|style|iframe)$/;
const IGNORED = /^(script|template)$/;

/** The elements and text below a node, indented. Adjacent texts are joined, since HTML cannot keep them apart. */
export function outlineOf(parent: Node, indent = ""): Line[] {
  const lines: Line[] = [];
  let text = "";
  function endText(): void {
    if (text.trim()) lines.push({ text: indent + text.trim().replace(/\s+/g, " "), parent });
    text = "";
  }
  for (const node of parent.childNodes) {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || IGNORED.test(node.localName)) continue;
    endText();
    lines.push({ text: `${indent}<${node.localName}>`, parent });
    if (!OPAQUE.test(node.localName)) outlineOf(node, `${indent}  `).forEach((line) => lines.push(line));
  }
  endText();
  return lines;
}

/** The lines that differ, with a few before them. Nothing if the two agree, apart from what lies in `excused`. */
export function describeMismatch(server: Line[], browser: Line[], excused: Set<Node>): string | undefined {
  const [before, after] = [server, browser].map((lines) =>
    lines.filter(({ parent }) => !excused.has(parent)).map(({ text }) => text)
  );
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  if (start == before.length && start == after.length) return;
  while (before.length > start && after.length > start && before[before.length - 1] == after[after.length - 1]) {
    before.pop();
    after.pop();
  }
  const marked = (mark: string, lines: string[]) => lines.slice(0, MOST_LINES).map((text) => `${mark} ${text}`);
  return [
    ...marked(" ", before.slice(Math.max(0, start - CONTEXT_LINES), start)),
    ...marked("-", before.slice(start)),
    ...marked("+", after.slice(start)),
  ].join("\n");
}

/**
 * Compares the server's DOM with what hydration made of it.
 * @module
 */
import { fibers } from "../../react/reconciler/tree.ts";

/** A tag or a run of text. */
export interface Line {
  text: string;
  /** Whether it is text under `suppressHydrationWarning`, which agrees with any other. */
  isExcused?: boolean;
}

const CONTEXT_LINES = 3;
const MOST_LINES = 8;
/** A parser treats the content of these in a way of its own. */
const OPAQUE = /^(noscript|textarea|style|iframe)$/;
const IGNORED = /^(script|template)$/;

/** The elements and text below a node, indented. Adjacent texts are joined, since HTML cannot keep them apart. */
export function outlineOf(parent: Node, indent = ""): Line[] {
  const isExcused = fibers.get(parent)?.props?.suppressHydrationWarning;
  const lines: Line[] = [];
  let text = "";
  function endText(): void {
    if (text.trim()) lines.push({ text: indent + text.trim().replace(/\s+/g, " "), isExcused });
    text = "";
  }
  for (const node of parent.childNodes) {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || IGNORED.test(node.localName)) continue;
    endText();
    lines.push({ text: `${indent}<${node.localName}>` });
    if (!OPAQUE.test(node.localName)) outlineOf(node, `${indent}  `).forEach((line) => lines.push(line));
  }
  endText();
  return lines;
}

function agree(server?: Line, browser?: Line): boolean {
  return !!browser?.isExcused || server?.text === browser?.text;
}

/** The lines that differ, with a few before them. Nothing if the two agree. */
export function describeMismatch(server: Line[], browser: Line[]): string | undefined {
  const [before, after] = [[...server], [...browser]];
  let start = 0;
  while (start < before.length && agree(before[start], after[start])) start++;
  if (start == before.length && start == after.length) return;
  while (before.length > start && after.length > start && agree(before.at(-1), after.at(-1))) {
    before.pop();
    after.pop();
  }
  const marked = (mark: string, lines: Line[]) => lines.slice(0, MOST_LINES).map(({ text }) => `${mark} ${text}`);
  return [
    ...marked(" ", after.slice(Math.max(0, start - CONTEXT_LINES), start)),
    ...marked("-", before.slice(start)),
    ...marked("+", after.slice(start)),
  ].join("\n");
}

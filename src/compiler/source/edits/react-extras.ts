/**
 * Gives a file the rarer parts of React's DOM, if its text suggests that it may need one.
 * @module
 */
import { ownFile, quote } from "../../base/paths.ts";
import type { SourceModule } from "../module.ts";

/** The statement that loads them. */
export const IMPORT_EXTRAS = `import ${quote(ownFile("react/extras/index.ts"))};`;

const SIGNS = [
  /on(Mouse|Pointer)(Enter|Leave)|onKey|onSelect|onBeforeInput|legacyBehavior/,
  /svg|<(g|path|use|circle|ellipse|line|poly\w+|rect|text)\b/i,
  /content[eE]ditable|\bselect\b|<option\b/,
  // A promise may be a child.
  /\bSuspense\b/,
  // A function as a form's action.
  /\b(formA|a)ction\s*(=\s*\{|:)\s*[^\s"'`]|[{,]\s*(formA|a)ction\s*[,}]/,
  // A custom element, or a tag whose name may come from anywhere.
  /<[a-z]\w*-|customElements|createElement|jsx-runtime/,
  // A tag that may belong in the head.
  /<(title|meta|link)\b|\bprecedence\b|<script\b[^>]*\basync\b/,
];

/** Adds the import where it is called for. `Head` sees to its own children. */
export function addReactExtras({ source, edit }: SourceModule): void {
  const text = source.replace(/<Head>[^]*?<\/Head>/g, "");
  if (SIGNS.some((sign) => sign.test(text))) edit.append(`\n${IMPORT_EXTRAS}`);
}

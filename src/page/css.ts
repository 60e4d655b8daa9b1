/**
 * `next/css` of Next.js 1, which was Aphrodite's `StyleSheet.create` and `css`.
 * @module
 */
import { mergeStyles, rulesOf, type Style } from "./legacy/css-rules.ts";
import { styleCollectors } from "./legacy/style-collectors.ts";

export type { Style };

type Given = Style | false | null | undefined | Given[];

/** How many classes a server remembers, so that styles made from request data cannot fill its memory. */
const KEPT = 10_000;
const known = new Map<string, string>();

/** Names a set of styles. Nothing reaches the document until `css` is called with one. */
export const StyleSheet = {
  create: <Sheet extends Record<string, Style>>(sheet: Sheet): Sheet => sheet,
};

/** Gives the class for these styles, of which later ones win. Falsy arguments are skipped. */
export function css(...styles: Given[]): string {
  const given = (styles as unknown[]).flat(Infinity).filter(Boolean) as Style[];
  if (!given.length) return "";
  const template = rulesOf(given.reduce(mergeStyles, {}), "\0");
  const name = `sheet-${hash(template)}`;
  const rules = template.replaceAll("\0", `.${name}`);
  if (!__SKERRY__.browser) remember(name, rules);
  else if (!known.has(name)) {
    known.set(name, rules);
    // The server's tag may belong to one page, and leave with it.
    document.head.append(Object.assign(document.createElement("style"), { textContent: rules }));
  }
  return name;
}

function remember(name: string, rules: string): void {
  known.delete(name);
  known.set(name, rules);
  if (known.size > KEPT) known.delete(known.keys().next().value!);
}

function hash(text: string): string {
  let [low, high] = [5381, 52711];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low, 33) ^ text.charCodeAt(i);
    high = Math.imul(high ^ text.charCodeAt(i), 16777619);
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

if (!__SKERRY__.browser) {
  styleCollectors.push((html, styles) => {
    for (const [name] of html.matchAll(/\bsheet-[\da-z]+/g)) if (known.has(name)) styles.set(name, known.get(name)!);
  });
}

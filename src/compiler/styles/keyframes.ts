/**
 * Makes the names of a stylesheet's animations its own, for CSS modules and styled-jsx.
 * @module
 */
import { type CssNode, declarationOf, eachNode, isKeyframes, unquote } from "./tree.ts";

const GLOBAL = /^(?::global ?\( ?|:global |global\()([^\s)]+) ?\)?$/;

/** Renames each `@keyframes` and its uses. A name that is not defined here, or is marked `:global`, stays. */
export function renameKeyframes(nodes: CssNode[], rename: (name: string) => string): void {
  const names = new Map<string, string>();
  eachNode(nodes, (node) => {
    if (!isKeyframes(node)) return;
    const [, keyword, written] = /^(@[\w-]+) ?(.*)/.exec(node.head)!;
    const global = GLOBAL.exec(written)?.[1];
    const name = unquote(written.replace(/^:local ?\( ?(\S+?) ?\)$/, "$1"));
    if (!global) names.set(name, rename(name));
    node.head = `${keyword} ${global ?? names.get(name)}`;
  });
  eachNode(nodes, (node) => {
    if (!/^(-\w+-)?animation(-name)? ?:/i.test(node.head)) return;
    const [property, value] = declarationOf(node) ?? [];
    const renamed = value?.replace(
      /:?global\([^)]*\)|[^\s,()!]+\(?/g,
      (word) => GLOBAL.exec(word)?.[1] ?? names.get(unquote(word)) ?? word,
    );
    if (property) node.head = `${property}:${renamed}`;
  });
}

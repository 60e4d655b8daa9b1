/**
 * Reads one stylesheet: through its preprocessor and PostCSS to a tree, with every file that it names found.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { decodeLeniently } from "../../shared/routing/paths.ts";
import { placeAt, Problem } from "../base/problem.ts";
import { moduleRequests } from "./modules.ts";
import { type Postcss, toPlainCss } from "./plain.ts";
import type { RequestKind } from "./resolve.ts";
import { readStylesheet, type StyleSource } from "./source.ts";
import { closingBracket, type CssNode, eachNode, parseCss, STRING, unescapeCss, unquote } from "./tree.ts";
import { isSourceUrl, replaceUrls } from "./urls.ts";

/** An `@import` of a source file. */
export interface LocalImport {
  file: string;
  /** The at-rules that its `layer`, `supports` and media query stand for, outermost first. */
  conditions: string[];
}

/** A stylesheet, parsed, with its URLs final. A module's names are still as written. */
export interface Sheet {
  /** `@layer` statements that stand before the imports, and so fix the order of their layers. */
  layers: string[];
  /** The `@import` rules that are left to the browser. */
  remote: string[];
  imports: LocalImport[];
  /** The files that a module takes names from, by request. */
  borrowed: Map<string, string>;
  nodes: CssNode[];
  /** What the nodes were parsed from. */
  text: string;
  fail(reason: string, node: CssNode): never;
}

/** How a stylesheet is to be read. */
export interface SheetOptions {
  isModule: boolean;
  postcss?: Postcss;
}

const IMPORT = new RegExp(String.raw`^@import ?(?:url\( ?(${STRING}|[^)]*?) ?\)|(${STRING})) ?(.*)`, "i");

/** Reads `source.file` unless it is given the text, adding what it depends on to `source`. */
export async function readSheet(
  source: Omit<StyleSource, "text"> & { text?: string },
  options: SheetOptions,
): Promise<Sheet> {
  const { project, resolver, file, dependencies } = source;
  const name = project.nameOf(file);
  const original = source.text ?? readStylesheet(file, name);
  const css = await toPlainCss({ ...source, text: original }, options.postcss);

  // Once a tool has rewritten the text, a fault is placed by looking for its words in the original.
  function failAt(reason: string, offset: number, words = css.slice(offset).split("\n")[0]): never {
    const at = css === original ? offset : original.indexOf(words);
    throw new Problem(reason, at < 0 ? { file: name } : placeAt(name, original, at));
  }
  function find(request: string, kind: RequestKind, node: CssNode): string {
    const folder = dirname(file);
    return resolver.find(decodeLeniently(request), folder, kind) ?? resolver.find(request, folder, kind) ?? failAt(
      `cannot find "${request}".\nA path is relative to this stylesheet or names a package. ` +
        `For a file in public/, start it with "/".`,
      node.start,
      request,
    );
  }

  const sheet: Sheet = {
    layers: [],
    remote: [],
    imports: [],
    borrowed: new Map(),
    nodes: [],
    text: css,
    fail: (reason, node) => failAt(reason, node.start),
  };
  const nodes = parseCss(css, (reason, offset) => failAt(reason, offset));
  const lastImport = nodes.findLastIndex((node) => IMPORT.test(node.head));
  for (const [index, node] of nodes.entries()) {
    const [, url, quoted, conditions] = IMPORT.exec(node.head) ?? [];
    const request = unescapeCss(unquote(url ?? quoted ?? ""));
    if (index < lastImport && !node.body && /^@layer\b/.test(node.head)) sheet.layers.push(`${node.head};`);
    else if (conditions === undefined) sheet.nodes.push(node);
    else if (!isSourceUrl(request)) sheet.remote.push(`${node.head};`);
    else sheet.imports.push({ file: find(request.split("?")[0], "css", node), conditions: atRulesOf(conditions) });
  }
  if (options.isModule) {
    for (const [request, node] of moduleRequests(sheet.nodes)) sheet.borrowed.set(request, find(request, "css", node));
  }
  eachNode(sheet.nodes, (node) => {
    if (
      node.body || !/url\(|image-set\(/i.test(node.head) || /^(@namespace|\/\*|[*_-]*(ms-)?behavior)/.test(node.head)
    ) {
      return;
    }
    node.head = replaceUrls(node.head, (path) => {
      const asset = find(path, "asset", node);
      dependencies.add(asset);
      return project.assets.markedUrl(project.assets.add("media", asset, readFileSync(asset)));
    });
  });
  return sheet;
}

function atRulesOf(conditions: string): string[] {
  const keyword = /^(layer|supports)(?![\w-])(\()?/i.exec(conditions);
  if (!keyword) return conditions ? [`@media ${conditions}`] : [];
  const { length } = keyword[0];
  const end = keyword[2] ? closingBracket(conditions, length - 1) : length;
  const argument = conditions.slice(length, end);
  const rule = keyword[1].toLowerCase() === "layer" ? `@layer ${argument}` : `@supports (${argument})`;
  return [rule, ...atRulesOf(conditions.slice(end + 1).trim())];
}

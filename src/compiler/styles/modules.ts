/**
 * CSS modules, in the dialect of webpack's css-loader: `:global` and `:local`, `composes`, `@value`, `:export`
 * and `:import`.
 * @module
 */
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { renameKeyframes } from "./keyframes.ts";
import {
  closingBracket,
  type CssNode,
  declarationOf,
  eachNode,
  isKeyframes,
  STRING,
  unescapeCss,
  unquote,
} from "./tree.ts";

/** What a stylesheet gives to JavaScript: class names and values, by the names they have in the source. */
export type Exports = Record<string, string>;

/** What compiling a module needs from outside. */
export interface ModuleContext {
  /** The file, relative to the app. Class names depend on it alone, so both bundles agree on them. */
  name: string;
  exportsOf(request: string): Exports;
  fail(reason: string, node: CssNode): never;
}

const COMPOSES = /^(?:composes|compose-with) ?: ?/;
const FROM = new RegExp(String.raw`^(.+?) from (${STRING}|[\w-]+)$`);
const NAME = String.raw`(?:\\[\da-fA-F]{1,6} ?|\\.|[\w\u0080-\uffff-])+`;
const SELECTOR_PART = new RegExp(String.raw`${STRING}|\\.|:(?:global|local)(?![\w-])\(?|[.#]${NAME}|[[(,]`, "g");
const WORD = new RegExp(String.raw`${STRING}|url\([^)]*\)|[$\w-]+`, "g");

/** The other stylesheets that a module takes names from, each with the node that asks. */
export function moduleRequests(nodes: CssNode[]): Map<string, CssNode> {
  const requests = new Map<string, CssNode>();
  const aliases = new Map<string, string>();
  eachNode(nodes, (node) => {
    const { head } = node;
    if (head.startsWith(":import(")) requests.set(unquote(head.slice(8, -1).trim()), node);
    if (!head.startsWith("@value ") && !COMPOSES.test(head)) return;
    const alias = /^@value ([\w-]+) ?:? ?(["'].*)/.exec(head);
    if (alias) aliases.set(alias[1], alias[2]);
    for (const part of head[0] === "@" ? [head] : head.split(/ ?, ?/)) {
      const source = FROM.exec(part)?.[2];
      if (source && source !== "global") requests.set(unquote(aliases.get(source) ?? source), node);
    }
  });
  return requests;
}

/** Takes the `:export` blocks out of a stylesheet. */
export function takeExports(nodes: CssNode[]): { nodes: CssNode[]; exports: Exports } {
  const blocks = nodes.filter((node) => node.head === ":export");
  const entries = blocks.flatMap((block) => block.body ?? []).map(declarationOf).filter((entry) => entry !== undefined);
  return { nodes: nodes.filter((node) => !blocks.includes(node)), exports: Object.fromEntries(entries) };
}

/** Makes a module's names its own. The nodes are changed in place. */
export function compileModule(source: CssNode[], context: ModuleContext): { nodes: CssNode[]; exports: Exports } {
  const values = new Map<string, string>();
  const { nodes, exports } = takeExports(applyValues(source, values, context));
  const locals = new Map<string, string>();
  const compositions: [owners: string[], node: CssNode][] = [];

  function localise(name: string): string {
    if (!locals.has(name)) locals.set(name, scopedName(context.name, name));
    return locals.get(name)!;
  }
  // A class that was imported by `@value` already has its final name.
  const imported = new Set(values.values());
  const rename = (name: string) => imported.has(name) && /__[\w-]{5}$/.test(name) ? name : localise(unescapeCss(name));

  function scopeRules(rules: CssNode[], isLocal: boolean, parent?: CssNode): CssNode[] {
    return rules.flatMap((node): CssNode[] => {
      if (!node.body && COMPOSES.test(node.head)) {
        compositions.push([composingClasses(parent, node, context), node]);
        return [];
      }
      if (!node.body || isKeyframes(node)) return [node];
      if (/^:(global|local)$/.test(node.head)) return scopeRules(node.body, node.head === ":local", parent);
      const isRule = node.head[0] !== "@";
      const head = isRule || /^@(scope|nest)\b/.test(node.head) ? scopeSelector(node.head, isLocal, rename) : node.head;
      return [{ ...node, head, body: scopeRules(node.body, isLocal, isRule ? node : parent) }];
    });
  }

  const scoped = scopeRules(nodes, true);
  renameKeyframes(scoped, localise);

  function classesOf(name: string, seen: Set<string>): string[] {
    if (seen.has(name)) return [];
    seen.add(name);
    const composed = compositions.filter(([owners]) => owners.includes(name)).flatMap(([, node]) =>
      node.head.replace(COMPOSES, "").split(/ ?, ?/).flatMap((part) => {
        const [, names = part, from] = FROM.exec(part) ?? [];
        return names.split(" ").flatMap((other) => {
          if (from === "global" || other.startsWith("global(")) return other.replace(/^global\((.*)\)$/, "$1");
          // webpack lets a name that the other file lacks pass, so apps have such names.
          if (from) return ownValue(context.exportsOf(unquote(from)), other)?.split(" ") ?? [];
          if (locals.has(unescapeCss(other))) return classesOf(unescapeCss(other), seen);
          return imported.has(other) ? other : context.fail(
            `"${other}" is not a class of this file, so it cannot be composed.\n` +
              `Define it, or write "composes: ${other} from global" or "from './other.module.css'".`,
            node,
          );
        });
      })
    );
    return [locals.get(name)!, ...composed];
  }

  const classes = [...locals.keys()].map((name) => [name, [...new Set(classesOf(name, new Set()))].join(" ")]);
  return { nodes: scoped, exports: { ...Object.fromEntries([...values, ...classes]), ...exports } };
}

/**
 * `title` in `Card.module.css`, or in `Card/index.module.css`, becomes `Card_title__1a2B3`. Apps copy such names
 * into global CSS and into tests, so they are those that Next.js makes under webpack.
 */
function scopedName(file: string, name: string): string {
  const stem = posix.basename(file).replace(/(\.module)?\.[\w?]+$/, "");
  const folder = posix.basename(posix.dirname(file));
  const label = stem === "index" && folder !== "pages" && folder !== "." ? folder.replaceAll("..", "_") : stem;
  const hash = createHash("sha1").update(`filePath:${file}#className:${name}`).digest("base64").slice(0, 5);
  return `${label}_${name}__${hash}`.replace(/[^\w-]/g, "_").replace(/^(?=\d|-[\d-])/, "__");
}

function scopeSelector(selector: string, startsLocal: boolean, rename: (name: string) => string): string {
  const pattern = new RegExp(SELECTOR_PART);
  let isLocal = startsLocal;
  let result = "";
  let done = 0;
  for (let match; (match = pattern.exec(selector)); pattern.lastIndex = done) {
    const [part] = match;
    result += selector.slice(done, match.index);
    done = pattern.lastIndex;
    if (part.endsWith("(") && part[0] !== "\\" || part === "[") {
      const end = closingBracket(selector, done - 1);
      const inner = selector.slice(done, end);
      if (part === "[") result += `[${inner}]`;
      else if (part === "(") result += `(${scopeSelector(inner, isLocal, rename)})`;
      else result += scopeSelector(inner, part === ":local(", rename);
      done = Math.min(end + 1, selector.length);
    } else if (part[0] === ":") isLocal = part === ":local";
    else {
      if (part === ",") isLocal = startsLocal;
      result += isLocal && (part[0] === "." || part[0] === "#") ? part[0] + rename(part.slice(1)) : part;
    }
  }
  return (result + selector.slice(done)).trim();
}

function composingClasses(rule: CssNode | undefined, node: CssNode, { fail }: ModuleContext): string[] {
  const single = new RegExp(String.raw`^(?::local\()?\.(${NAME})\)?$`);
  return (rule?.head ?? "").split(/ ?, ?/).map((selector) =>
    unescapeCss(
      single.exec(selector)?.[1] ??
        fail(`"composes" works only in a rule for one class, not for "${selector}".\nMove it to such a rule.`, node),
    )
  );
}

/** Collects what `@value` and `:import` define into `values`, and puts the values in place of their names. */
function applyValues(nodes: CssNode[], values: Map<string, string>, context: ModuleContext): CssNode[] {
  const substitute = (text: string) => text.replace(WORD, (word) => values.get(word) ?? word);
  function take(alias: string, name: string, request: string, node: CssNode): void {
    const value = ownValue(context.exportsOf(unquote(request)), name);
    values.set(alias, value ?? context.fail(`${request} has no value named "${name}".`, node));
  }

  const rest = nodes.filter((node) => {
    if (node.head.startsWith(":import(")) {
      const entries = (node.body ?? []).map(declarationOf).filter((entry) => entry !== undefined);
      for (const [alias, name] of entries) take(alias, name, node.head.slice(8, -1).trim(), node);
      return false;
    }
    if (!node.head.startsWith("@value ")) return true;
    const text = node.head.slice(7);
    const [, names, from] = FROM.exec(text) ?? [];
    for (const entry of names?.replace(/[()]/g, "").split(",") ?? []) {
      const [name, alias = name] = entry.trim().split(" as ");
      take(alias, name, values.get(from) ?? from, node);
    }
    const definition = names ? null : /^([$\w-]+) ?:? ?(.*)/.exec(text);
    if (definition) values.set(definition[1], substitute(definition[2]));
    return false;
  });
  if (values.size) {
    eachNode(rest, (node) => {
      const declaration = declarationOf(node);
      node.head = declaration ? `${declaration[0]}:${substitute(declaration[1])}` : substitute(node.head);
    });
  }
  return rest;
}

function ownValue(exports: Exports, name: string): string | undefined {
  return Object.hasOwn(exports, name) ? exports[name] : undefined;
}

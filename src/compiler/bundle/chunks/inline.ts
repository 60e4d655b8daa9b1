/**
 * Rewrites one of esbuild's chunks so that it can stand inside others. However many files carry a copy, it runs once:
 * the first copy leaves its exports in a global table, and the rest read them there.
 * @module
 */
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { freeReferences, isFunction, type Reference } from "../../source/scope.ts";
import { nameIn } from "../../source/walk.ts";

/** Opens the table. Minified code has no name so long. */
export const TABLE = "var __chunks=globalThis.__skerryChunks||={};";

/** A chunk as its hosts hold it. */
export interface Piece {
  /** Declarations for the top of the host. */
  imports: string;
  code: string;
}

/** Gives the piece, once it is known which other chunks are inlined. */
export type Inliner = (isInlined: (specifier: string) => boolean) => Piece;

/** The expression for an inlined chunk's exports. Its name is a hash of its content. */
export function exportsOf(specifier: string): string {
  return `__chunks._${/(\w+)\.js$/.exec(specifier)![1]}`;
}

/** Takes `a as b, c` from an inlined chunk. */
export function takingFrom(specifier: string, list: string): string {
  return list ? `var{${list.replaceAll(" as ", ":")}}=${exportsOf(specifier)};` : "";
}

/** Prepares a chunk. Gives nothing for one that has to stay a module: it awaits, or changes an export later. */
export function inlinerOf(name: string, source: string): Inliner | undefined {
  const { program } = parseSync(name, source, { lang: "js", sourceType: "module" });
  const imports = program.body.filter((node) => node.type === "ImportDeclaration");
  const exports = program.body.filter((node) => node.type === "ExportNamedDeclaration");
  const exported = exports.flatMap(({ specifiers }) => specifiers);
  const references = freeReferences(program, ({ type }) => type === "ImportDeclaration");
  const locals = new Set(exported.map(({ local }) => nameIn(local)));
  const isPlain = imports.every(({ source, specifiers }) =>
    source.value.startsWith("./") && specifiers.every(({ type }) => type === "ImportSpecifier")
  );
  if (!isPlain || awaitsAtTop(source) || references.some((use) => locals.has(use.name) && isLateWrite(use))) return;

  return (isInlined) => {
    const edit = new MagicString(source);
    const renamed = new Map<string, string>();
    let hoisted = "";
    for (const { start, end, source: { value: from }, specifiers } of imports) {
      const pairs = specifiers.map((
        item,
      ) => [nameIn((item as { imported: typeof item.local }).imported), item.local.name]);
      if (isInlined(from)) {
        edit.update(
          start,
          end,
          takingFrom(from, `${pairs.map((pair) => pair.join(" as "))}`) || ";",
        );
      } else {
        // What comes from a module stays a live binding, under a name that no other piece has.
        const own = (local?: string) => `${local}_${/(\w{4})\.js$/.exec(name)![1]}`;
        for (const [, local] of pairs) renamed.set(local!, own(local));
        hoisted += `import{${pairs.map(([theirs, local]) => `${theirs} as ${own(local)}`)}}from"${from}";`;
        edit.remove(start, end);
      }
    }
    for (const { name: local, node, parents: [parent] } of references) {
      if (!renamed.has(local) || parent.type === "ExportSpecifier") continue;
      const key = parent.type === "Property" && parent.shorthand ? `${local}:` : "";
      edit.update(node.start, node.end, key + renamed.get(local));
    }
    for (const { start, end } of exports) edit.remove(start, end);
    const fields = exported.map(({ local, exported }) =>
      `${nameIn(exported)}:${renamed.get(nameIn(local)!) ?? nameIn(local)}`
    );
    const body = edit.toString().replace(/^[\s;]+|\s+$/g, "");
    return {
      imports: hoisted,
      code: body || fields.length ? `${exportsOf(name)}||=(()=>{${body}\nreturn{${fields}}})();` : "",
    };
  };
}

function awaitsAtTop(source: string): boolean {
  if (!/\bawait\b/.test(source)) return false;
  const code = source.replace(/\bimport(\{[^}]*\}from)?"[^"]*";|\bexport\{[^}]*\};/g, "");
  return parseSync("chunk.js", `import"";()=>{${code}\n}`, { sourceType: "module" }).errors.length > 0;
}

function isLateWrite({ node, parents }: Reference): boolean {
  const [parent, above] = parents;
  const isWrite = (parent.type === "AssignmentExpression" && parent.left === node) ||
    /^(UpdateExpression|ArrayPattern|RestElement|AssignmentPattern|For(In|Of)Statement)$/.test(parent.type) ||
    above?.type === "ObjectPattern";
  return isWrite && parents.some((outer) => isFunction(outer) || outer.type === "PropertyDefinition");
}

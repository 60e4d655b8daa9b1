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

/** A chunk that can be inlined. */
export interface Inliner {
  /**
   * Whether it assigns to an export after it has run, as every module does that CommonJS requires. The table then has
   * a function for it, which takes a listener and hands it the exports after each change.
   */
  isLive: boolean;
  /** Gives the piece, once it is known which other chunks are inlined. */
  write(inlined: (specifier: string) => Inliner | undefined): Piece;
}

/** The expression for an inlined chunk's exports. Its name is a hash of its content. */
export function exportsOf(specifier: string): string {
  return `__chunks._${/(\w+)\.js$/.exec(specifier)![1]}`;
}

/** Takes `a as b, c` from an inlined chunk. */
export function takingFrom(specifier: string, list: string, { isLive }: Inliner): string {
  if (!list) return "";
  const pattern = `{${list.replaceAll(" as ", ":")}}`;
  if (!isLive) return `var${pattern}=${exportsOf(specifier)};`;
  return `var ${list.replace(/[\w$]+ as /g, "")};${exportsOf(specifier)}(__now=>(${pattern}=__now));`;
}

/** Prepares a chunk. Gives nothing for one that has to stay a module: it awaits, or loops over an export. */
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
  const writes = new Set(
    references.filter((use) => locals.has(use.name) && isLateWrite(use))
      .map(({ parents }) =>
        parents.find(({ type }) => /^((Assignment|Update)Expression|For(In|Of)Statement)$/.test(type))
      ),
  );
  if (!isPlain || awaitsAtTop(source) || [...writes].some((write) => !write?.type.endsWith("Expression"))) return;
  const isLive = writes.size > 0;

  function write(inlined: (specifier: string) => Inliner | undefined): Piece {
    const edit = new MagicString(source);
    const renamed = new Map<string, string>();
    let hoisted = "";
    for (const { start, end, source: { value: from }, specifiers } of imports) {
      const pairs = specifiers.map((
        item,
      ) => [nameIn((item as { imported: typeof item.local }).imported), item.local.name]);
      const other = inlined(from);
      if (other) {
        edit.update(start, end, takingFrom(from, `${pairs.map((pair) => pair.join(" as "))}`, other) || ";");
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
    for (const write of writes) edit.appendLeft(write!.start, " __told(").prependRight(write!.end, ")");
    for (const { start, end } of exports) edit.remove(start, end);
    const fields = exported.map(({ local, exported }) =>
      `${nameIn(exported)}:${renamed.get(nameIn(local)!) ?? nameIn(local)}`
    );
    const body = edit.toString().replace(/^[\s;]+|\s+$/g, "");
    const whole = isLive
      ? `var __all=[],__tell=__f=>__f({${fields}}),__told=v=>(__all.forEach(__tell),v);${body}\nreturn f=>(__all.push(f),__tell(f))`
      : `${body}\nreturn{${fields}}`;
    return { imports: hoisted, code: body || fields.length ? `${exportsOf(name)}||=(()=>{${whole}})();` : "" };
  }
  return { isLive, write };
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

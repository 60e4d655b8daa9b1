/**
 * The app's code for a browser. An entry has a fixed URL and imports chunks, which only define modules. Packages travel
 * in chunks of their own, so a browser fetches each once.
 * @module
 */
import { join } from "node:path";
import { shortHash } from "../../compiler/base/hash.ts";
import { browserOptions } from "../../compiler/bundle/browser-entries.ts";
import type { Compilation } from "../../compiler/bundle/compilation.ts";
import { BUFFER, PROCESS, usesBuffer, usesProcess } from "../../compiler/bundle/node-globals.ts";
import { GENERATED } from "../../compiler/bundle/plugins/generated.ts";
import { type Locate, rewriteStack, sourcePosition } from "../errors/stack.ts";
import { CORE, coreCode } from "../modules/core.ts";
import { linksOf } from "../modules/definition.ts";
import { ModuleGraph } from "../modules/module-graph.ts";
import type { Compiled, Compiler, Module } from "../modules/module.ts";

/** A module as it was when a chunk took it. */
interface Piece {
  id: string;
  /** The line that opens its definition. */
  head: string;
  compiled: Compiled;
}

/** Chunks of the app's code are kept this many deep, for the maps of code that a page still runs. */
const KEPT_CHUNKS = 40;
const BUFFER_LINK = "global Buffer";

/** Compiles the browser's modules and writes its scripts. */
export class BrowserCode {
  readonly graph: ModuleGraph;
  /** The routes that have an entry. */
  readonly #routes = new Set<string>();
  readonly #compiler: Compiler;
  readonly #salt: string;
  readonly #packages = new Map<string, Piece[]>();
  readonly #recent = new Map<string, Piece[]>();
  #core?: Promise<string>;

  /** `salt` keeps a browser from using the chunks of an earlier session. */
  constructor(compilation: Compilation, salt: string) {
    const options = () =>
      browserOptions(compilation, {
        pages: [...this.#routes].filter((route) => Object.hasOwn(compilation.project.files.pages, route)),
        islands: [],
        merged: false,
      });
    this.#compiler = { compilation, side: "browser", options };
    this.#salt = salt;
    this.graph = new ModuleGraph(this.#compiler);
  }

  /** Compiles entries: files, or the generated modules of pages. Returns their ids. */
  async compile(entries: string[]): Promise<string[]> {
    for (const entry of entries) if (entry.startsWith(GENERATED)) this.#routes.add(entry.slice(GENERATED.length));
    const ids = entries.map((entry) => this.graph.idOf(entry));
    await this.graph.ensure(ids);
    return ids;
  }

  /** The name, inside `/_next/static/`, of the script that loads an entry. */
  scriptOf(entry: string): string {
    return `dev/entry.js?id=${encodeURIComponent(this.graph.idOf(entry))}`;
  }

  /** The script with our run time. */
  core(): Promise<string> {
    return this.#core ??= coreCode(this.#compiler).then((code) => usesProcess(code) ? PROCESS + code : code);
  }

  /** The script for an entry, or nothing if the app does not import such a module. */
  async entry(id: string, { run }: { run: boolean }): Promise<string | undefined> {
    if (!id.startsWith(CORE) && !this.graph.modules.has(id)) return;
    await this.graph.ensure([id]);
    const chunks = await this.chunksFor(this.graph.closureOf([id], "static"));
    const imports = `import { start } from "./client.js";\nimport * as core from "./core.js";\n` +
      chunks.map((name) => `import "./${name}";\n`).join("");
    // With a `then`, importing this script gives the module's exports as they are by then.
    return `${imports}export const then = start(core, ${run ? JSON.stringify(id) : "undefined"});\n`;
  }

  /** The names of the chunks that define these modules. */
  async chunksFor(modules: Module[]): Promise<string[]> {
    if (modules.some(needsBuffer)) {
      modules = [...modules, ...this.graph.closureOf(await this.compile([BUFFER]), "static")];
    }
    const own = modules.filter(({ batch }) => !batch);
    const batches = new Set(modules.flatMap(({ batch }) => batch ? [batch] : []));
    const names = [...batches].map((batch) => this.#add("packages", batch, this.#packages));
    if (own.length) names.push(this.#add("app", own, this.#recent));
    for (const name of [...this.#recent.keys()].slice(0, -KEPT_CHUNKS)) this.#recent.delete(name);
    return names;
  }

  /** A chunk, or its source map. */
  chunk(name: string): string | undefined {
    const pieces = this.#piecesOf(name.replace(/\.map$/, ""));
    if (!pieces) return;
    if (name.endsWith(".map")) return mapOf(pieces);
    const body = pieces.map(({ head, compiled }) => `${head}\n${compiled.code}});\n`).join("");
    const map = this.#recent.has(name) ? `//# sourceMappingURL=${name}.map\n` : "";
    return `import { define } from "./client.js";${usesProcess(body) ? PROCESS : ""}\n${body}${map}`;
  }

  /** Points the frames of a browser's stack trace at the source. */
  locate(stack: string): string {
    const { root } = this.#compiler.compilation.project;
    const locate: Locate = ({ file, line, column }) => {
      const pieces = this.#piecesOf(file.slice(file.lastIndexOf("/") + 1)) ?? [];
      const found = withOffsets(pieces).findLast(({ offset }) => offset < line);
      if (!found) return;
      const { id, offset, compiled: { map } } = found;
      return {
        file: join(root, id),
        line: line - offset,
        column,
        ...map && sourcePosition(map, line - offset, column),
      };
    };
    return rewriteStack(stack, locate);
  }

  #piecesOf(name: string): Piece[] | undefined {
    return this.#recent.get(name) ?? this.#packages.get(name);
  }

  #add(kind: string, all: Module[], chunks: Map<string, Piece[]>): string {
    const modules = all.filter(({ compiled }) => compiled);
    const name = `${kind}-${shortHash(this.#salt + modules.map(({ id, version }) => `${id} ${version}`), 12)}.js`;
    const pieces = chunks.get(name) ?? modules.map((module) => this.#pieceOf(module));
    chunks.delete(name);
    chunks.set(name, pieces);
    return name;
  }

  #pieceOf(module: Module): Piece {
    const { id, compiled, batch } = module;
    const { esm, waits } = compiled!;
    const facts = { ...linksOf(module), esm, waits, isPackage: !!batch };
    if (needsBuffer(module)) facts.links[BUFFER_LINK] = this.graph.idOf(BUFFER);
    const head = `define(${JSON.stringify(id)}, ${JSON.stringify(facts)}, ${waits ? "async " : ""}` +
      `function (module, exports, require, __refresh) {` +
      (needsBuffer(module) ? ` var { Buffer } = require("${BUFFER_LINK}");` : "");
    return { id, head, compiled: compiled! };
  }
}

function needsBuffer({ compiled }: Module): boolean {
  const code = compiled?.code ?? "";
  return usesBuffer(code) &&
    !/\b(function|class|const|let|var|exports\.)\s*\{?\s*Buffer\b/.test(code);
}

/** Each piece with the number of lines that come before its code. */
function withOffsets(pieces: Piece[]): (Piece & { offset: number })[] {
  let next = 2;
  return pieces.map((piece) => {
    const offset = next;
    next += piece.compiled.code.split("\n").length + 1;
    return { ...piece, offset };
  });
}

function mapOf(pieces: Piece[]): string {
  const sections = withOffsets(pieces).filter(({ compiled }) => compiled.map).map(({ id, offset, compiled }) => ({
    offset: { line: offset, column: 0 },
    map: { ...JSON.parse(compiled.map!), sources: [`skerry://app/${id}`] },
  }));
  return JSON.stringify({ version: 3, sections });
}

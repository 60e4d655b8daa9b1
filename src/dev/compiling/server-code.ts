/**
 * The app's code on the server. After an edit only that module and those that import it run again, so a connection or a
 * store elsewhere lives on.
 * @module
 */
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { serverOptions } from "../../compiler/bundle/server.ts";
import type { Compilation } from "../../compiler/bundle/compilation.ts";
import { linksOf } from "../modules/definition.ts";
import { CORE, coreCode } from "../modules/core.ts";
import { type Compiler, EXTERNAL, type Module } from "../modules/module.ts";
import { ModuleGraph } from "../modules/module-graph.ts";
import { type Definition, type Exports, Registry } from "../registry.ts";
import { type Locate, rewriteStack, sourcePosition } from "../errors/stack.ts";

/** The server's run time. */
export type ServerCore = typeof import("../server/core.ts") & { modules: Record<string, () => Exports> };

/** Ends the file name of compiled code in a stack trace, so that no frame is mapped twice. */
const COMPILED = ".compiled";

/** Compiles and runs the server's modules. */
export class ServerCode {
  readonly graph: ModuleGraph;
  readonly core: Promise<ServerCore>;
  readonly #root: string;
  readonly #registry: Registry;
  readonly #definitions = new Map<string, Definition>();

  constructor(compilation: Compilation) {
    const root = this.#root = compilation.project.root;
    const options = () => serverOptions(compilation, {}, { outdir: root });
    const compiler: Compiler = { compilation, side: "server", options };
    this.graph = new ModuleGraph(compiler);
    this.graph.onCompiled = ({ id }) => this.forget(id);
    this.#registry = new Registry({
      definitionOf: (id) => this.#definitionOf(id),
      fetch: (id) => this.graph.ensure([id]),
      require: (specifier, importer) => this.#requireFrom(importer)(specifier),
      import: (specifier, importer) => import(this.#urlOf(specifier, importer)),
    });
    this.core = coreCode(compiler).then(runCore).then((core) => {
      for (const [id, load] of Object.entries(core.modules)) {
        const run: Definition["run"] = (module) => module.exports = load();
        this.#definitions.set(id, { version: 0, links: {}, needs: [], esm: true, run });
      }
      return core;
    });
  }

  /** The exports of a file, as it is now. */
  async load(file: string): Promise<Exports> {
    const id = this.graph.idOf(file);
    await Promise.all([this.graph.ensure([id]), this.core]);
    return this.#registry.import(id);
  }

  /** Makes a module, and those that import it, run again when next needed. */
  forget(id: string): void {
    this.#definitions.delete(id);
    this.#registry.drop(id);
  }

  /** Points the frames of a stack trace at the source. */
  locate(stack: string): string {
    const locate: Locate = ({ file, line, column }) => {
      if (!file.endsWith(COMPILED)) return;
      const source = file.slice(0, -COMPILED.length);
      const map = this.graph.modules.get(this.graph.idOf(source))?.compiled?.map;
      // The function's head takes the first line.
      return { file: source, line: line - 1, column, ...map && sourcePosition(map, line - 1, column) };
    };
    return rewriteStack(stack, locate);
  }

  #definitionOf(id: string): Definition | undefined {
    const module = id.startsWith(CORE) || this.#definitions.has(id) ? undefined : this.graph.modules.get(id);
    if (module?.compiled) this.#definitions.set(id, this.#define(module));
    return this.#definitions.get(id);
  }

  #define(module: Module): Definition {
    const { code, esm, waits } = module.compiled!;
    const definition = { ...linksOf(module), esm, waits };
    if (module.origin.namespace === EXTERNAL) {
      const url = pathToFileURL(resolve(this.#root, module.origin.path)).href;
      return { ...definition, esm: true, waits: true, run: async (instance) => instance.exports = await import(url) };
    }
    const file = this.#fileOf(module.id);
    const run: Definition["run"] = (instance, require) => {
      const head = `(${waits ? "async " : ""}function (module, exports, require, __filename, __dirname) {`;
      const body = runInThisContext(`${head}${esm ? '"use strict";' : ""}\n${code}\n})`, { filename: file + COMPILED });
      instance.meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
      Object.assign(require, { resolve: (specifier: string) => createRequire(file).resolve(specifier) });
      return body.call(instance.exports, instance, instance.exports, require, file, dirname(file));
    };
    return { ...definition, run };
  }

  // A module that is no file names others from the app's folder.
  #fileOf(id: string): string {
    const { path, namespace } = this.graph.modules.get(id)!.origin;
    return namespace === "file" ? path : join(this.#root, namespace);
  }

  #requireFrom(importer: string): NodeJS.Require {
    return createRequire(this.#fileOf(importer));
  }

  #urlOf(specifier: string, importer: string): string {
    if (isBuiltin(specifier)) return specifier.replace(/^(?!\w+:)/, "node:");
    if (/^\w{2,}:/.test(specifier)) return specifier;
    return pathToFileURL(this.#requireFrom(importer).resolve(specifier)).href;
  }
}

function runCore(code: string): ServerCore {
  const module = { exports: {}, meta: import.meta };
  const require = Object.assign(createRequire(import.meta.url), {
    import: (specifier: string) => import(specifier),
    isModule: () => false,
  });
  runInThisContext(`(function (module, require) {"use strict";${code}\n})`, { filename: "skerry" })(module, require);
  return module.exports as ServerCore;
}

/**
 * The modules of one side. Each is compiled when something first needs it, and again only when its own files change.
 * @module
 */
import { extname, join } from "node:path";
import type { Edge, Graph } from "../../compiler/bundle/graph.ts";
import { ownFile } from "../../compiler/base/paths.ts";
import { asWritten, NARROWED } from "../../compiler/bundle/plugins/barrels.ts";
import { REQUIRED } from "../../compiler/bundle/plugins/externals.ts";
import { GENERATED } from "../../compiler/bundle/plugins/generated.ts";
import { compile, isAppModule } from "./compile.ts";
import { CORE, coreIdOf } from "./core.ts";
import { keepPackages, keptPackages } from "./kept-packages.ts";
import type { Loads } from "./loads.ts";
import { type Compiled, type Compiler, EXTERNAL, type Module } from "./module.ts";
import { scan } from "./scan.ts";

const NO_CODE: Compiled = { code: "", esm: false, waits: false, specifiers: "" };

const MANY = 50;
/** For each entry esbuild goes through all the files of the run, so a long one costs more than several short ones. */
const RUN = 150;
/** The namespaces whose modules follow from their names. */
const PLAIN = [EXTERNAL, REQUIRED, NARROWED.slice(0, -1), "empty"];

/** A file that changed. */
export interface Change {
  file: string;
  /** Whether it came or went, rather than being edited. */
  moved: boolean;
}

/** Compiles and remembers modules. */
export class ModuleGraph {
  readonly modules: Map<string, Module> = new Map();
  /** Told of each module whose code is new. */
  onCompiled?: (module: Module) => void;
  /** Told of the files that the app's modules are made from. */
  onRead?: (file: string) => void;
  readonly #compiler: Compiler;
  #queue: Promise<unknown> = Promise.resolve();
  #isRestored = false;
  #hasUnkept = false;

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
  }

  /** Writes the packages that have been compiled to the disk cache, if there are new ones. */
  keep(): void {
    if (this.#hasUnkept) keepPackages(this.#compiler, this.modules);
    this.#hasUnkept = false;
  }

  /** The id of a file, or of a generated module. */
  idOf(file: string): string {
    if (file.startsWith(GENERATED)) return file;
    return coreIdOf(file, this.#compiler.side) ?? this.#compiler.compilation.project.nameOf(file);
  }

  /** Brings these modules, and all that they lead to, up to date. */
  ensure(ids: string[]): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.#isRestored) { for (const module of keptPackages(this.#compiler)) this.modules.set(module.id, module); }
      this.#isRestored = true;
      const loads: Loads = new Map();
      while (true) {
        const { unlinked, stale } = this.#workFor(ids);
        if (unlinked.length) await this.#scan(unlinked, loads);
        else if (stale.length) await this.#compile(stale, loads);
        else return;
      }
    });
  }

  /** Resolves when the work that has been asked for so far is done. */
  settled(): Promise<unknown> {
    return this.#queue;
  }

  /** Notes that files changed. It waits for the work under way, which may have read them before. */
  invalidate(changes: Change[], revision: number): void {
    const stemOf = (file: string) => file.slice(0, file.length - extname(file).length).replace(/[\\/]index$/, "");
    this.#inTurn(() => {
      const files = new Set(changes.map(({ file }) => file));
      // A file that came or went may change what a specifier means.
      const moved = new Set(changes.filter(({ moved }) => moved).map(({ file }) => stemOf(file)));
      for (const module of this.modules.values()) {
        const isTouched = files.has(module.origin.path) || module.watched.some((file) => files.has(file)) ||
          !!module.folders?.some((folder) => changes.some(({ file, moved }) => moved && file.startsWith(folder)));
        const isUnsure = moved.size > 0 && !module.batch && (module.hasPattern || module.links?.some(({ id }) => {
          const target = id && this.modules.get(id);
          return target && moved.has(stemOf(target.origin.path));
        }));
        if (isTouched || isUnsure) module.touched = revision;
        if (isTouched) module.stale = true;
        if (isUnsure) module.links = undefined;
      }
    });
  }

  /** Lets go of the code of the app's modules that `ids` do not lead to. Returns those modules. */
  releaseAllBut(ids: string[]): Promise<Module[]> {
    return this.#inTurn(() => {
      const kept = new Set(this.closureOf(ids, "all"));
      const unused = [...this.modules.values()].filter((module) =>
        module.compiled && isAppModule(module) && !kept.has(module)
      );
      for (const module of unused) Object.assign(module, { compiled: undefined, links: undefined, stale: true });
      return unused;
    });
  }

  /** The modules that `ids` lead to, themselves included. */
  closureOf(ids: string[], imports: "all" | "static"): Module[] {
    const reached = new Set(ids);
    for (const id of reached) {
      for (const link of this.modules.get(id)?.links ?? []) {
        if (link.id && (imports === "all" || !link.lazy)) reached.add(link.id);
      }
    }
    return [...reached].flatMap((id) => this.modules.get(id) ?? []);
  }

  /** What `ids` lead to, as the compiler's analyses want it. */
  graphOf(ids: string[]): Graph {
    const edgesOf = ({ links = [] }: Module): Edge[] =>
      links.map(({ specifier, id, lazy }) => ({
        specifier: asWritten(specifier),
        request: specifier,
        lazy,
        file: id && this.#fileOf(id),
      }));
    return new Map(this.closureOf(ids, "all").map((module) => [this.#fileOf(module.id), edgesOf(module)]));
  }

  #fileOf(id: string): string {
    const { root } = this.#compiler.compilation.project;
    if (id.startsWith(`${CORE}preact`)) return join(root, "node_modules", id.slice(CORE.length));
    if (id.startsWith(CORE)) return ownFile(id.slice(CORE.length));
    return /^[\w-]{2,}:/.test(id) ? id : join(root, id);
  }

  #inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  // An edited module may no longer import what it did, so nothing below it counts until it has been compiled.
  #workFor(ids: string[]): { unlinked: string[]; stale: Module[] } {
    const unlinked: string[] = [];
    const stale: Module[] = [];
    const reached = new Set(ids);
    for (const id of reached) {
      if (id.startsWith(CORE)) continue;
      const module = this.modules.get(id);
      if (!module?.links) unlinked.push(id);
      else if (module.stale) stale.push(module);
      if (module?.stale && module.compiled) continue;
      for (const link of module?.links ?? []) if (link.id) reached.add(link.id);
    }
    return { unlinked, stale };
  }

  async #scan(ids: string[], loads: Loads): Promise<void> {
    const starts = ids.map((id) => this.#fileOf(id));
    const isKnown = (id: string) => !!this.modules.get(id)?.links;
    const batch: Module[] = [];
    for (const found of await scan(this.#compiler, { starts, isKnown, loads })) {
      const known = this.modules.get(found.id);
      const module: Module = Object.assign(
        known ?? { stale: true, version: 0, cutVersion: 0, touched: 0, watched: [] },
        found,
      );
      this.modules.set(module.id, module);
      if ([EXTERNAL, "empty"].includes(module.origin.namespace)) this.#accept(module, NO_CODE);
      // Its code may be the same, but it now means other modules.
      else if (module.compiled && module.version < module.touched) this.#announce(module);
      if (!known && !isAppModule(module) && !/^generated:|pool\.ts$/.test(module.id)) {
        module.batch = batch;
        batch.push(module);
        // A plugin that loads a file may also add to the app's styles or static files.
        module.isKeepable = !module.hasPattern &&
          (found.origin.namespace === "file" ? !loads.has(found.id) : PLAIN.includes(found.origin.namespace));
        this.#hasUnkept ||= module.isKeepable;
      }
    }
    const lost = ids.find((id) => !isKnown(id));
    if (lost) throw new Error(`${lost} was resolved to another file. Restart the dev server.`);
  }

  async #compile(modules: Module[], loads: Loads): Promise<void> {
    // Packages need no source maps, which for many of them is worth a run of their own.
    const groups = modules.length > MANY
      ? [modules.filter(isAppModule), modules.filter((module) => !isAppModule(module))].flatMap(inRuns)
      : [modules];
    const outcomes = await Promise.allSettled(groups.map((group) => compile(this.#compiler, group, { loads })));
    for (const [at, group] of groups.entries()) {
      const outcome = outcomes[at];
      if (outcome.status === "rejected") throw outcome.reason;
      const results = outcome.value;
      group.forEach((module, index) => {
        module.watched = loads.get(module.id)?.watchFiles ?? [];
        module.folders = loads.get(module.id)?.watchDirs;
        if (isAppModule(module)) [module.origin.path, ...module.watched].forEach((file) => this.onRead?.(file));
        this.#accept(module, results[index]);
      });
    }
  }

  #accept(module: Module, compiled: Compiled): void {
    const before = module.compiled;
    Object.assign(module, { compiled, stale: false });
    if (before && before.specifiers !== compiled.specifiers) module.links = undefined;
    if (before?.cut !== compiled.cut) module.cutVersion = module.touched;
    if (before?.code !== compiled.code) this.#announce(module);
  }

  #announce(module: Module): void {
    module.version = module.touched;
    this.onCompiled?.(module);
  }
}

function inRuns(modules: Module[]): Module[][] {
  return Array.from({ length: Math.ceil(modules.length / RUN) }, (_, at) => modules.slice(at * RUN, (at + 1) * RUN));
}

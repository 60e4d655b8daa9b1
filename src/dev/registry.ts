/**
 * Runs the app's modules, on the server and in a browser. Each is a function, because no runtime ever unloads an ES
 * module: this way an edit replaces one module, the others keep their identity, and the old code is collected.
 * @module
 */

/** What a module exports. */
export type Exports = Record<string, unknown>;

/** A module's `module`. */
export interface Instance {
  id: string;
  exports: Exports;
  /** Its `import.meta`. */
  meta?: object;
  /** The modules that loaded it. */
  importers: Set<string>;
  /** Settles when a module that awaits at its top level has run. */
  running?: Promise<unknown>;
}

/** A module's `require`. */
export interface Require {
  (specifier: string): unknown;
  /** What `import()` is compiled to. */
  import(specifier: string, isNodeMode?: number): Promise<unknown>;
  /** Whether these are the exports of an ES module. */
  isModule(exports: unknown): boolean;
}

/** A compiled module. */
export interface Definition {
  version: number;
  /** The id that each specifier stands for. */
  links: Record<string, string>;
  /** The ids that must be there before it runs. */
  needs: string[];
  esm?: boolean;
  /** Whether `run` has to be awaited. */
  waits?: boolean;
  /** Present if it need not run until an export is read: its exports, and the specifiers of its `export *`. */
  deferred?: { names: string[]; stars: string[] };
  /** By specifier, the names that its code reads. Their modules run before it, as they would in a build. */
  uses?: Record<string, string[]>;
  run(module: Instance, require: Require): unknown;
}

/** Where a registry finds modules. */
export interface Supplier {
  definitionOf(id: string): Definition | undefined;
  /** Makes the definitions of a lazily imported module available. */
  fetch(id: string): Promise<unknown>;
  /** Stands in for `require` and `import()` of what the compiler left alone, such as a built-in module. */
  require(specifier: string, importer: string): unknown;
  import(specifier: string, importer: string): Promise<unknown>;
}

/** The modules that have run. */
export class Registry {
  readonly instances: Map<string, Instance> = new Map();
  readonly #supplier: Supplier;
  readonly #esModules = new WeakSet<object>();
  readonly #standIns = new Map<string, Exports | undefined>();

  constructor(supplier: Supplier) {
    this.#supplier = supplier;
  }

  /** Runs a module unless it has run, and gives what `import()` would. */
  async import(id: string, importer?: string, isNodeMode?: number): Promise<Exports> {
    if (!this.instances.has(id)) await this.#supplier.fetch(id);
    for (const waiting of this.waitingIn(id)) {
      this.require(waiting);
      await this.instances.get(waiting)?.running;
    }
    const exports = this.require(id, importer);
    if (this.#esModules.has(exports)) return exports;
    return exports?.__esModule && !isNodeMode ? { ...exports } : { ...exports, default: exports };
  }

  /** Runs a module unless it has run, and gives its exports. */
  require(id: string, importer?: string): Exports {
    const definition = this.#supplier.definitionOf(id);
    const instance = this.instances.get(id) ?? this.#run(id, definition);
    if (importer) instance.importers.add(importer);
    if (definition?.esm) this.markAsModule(instance.exports);
    return instance.exports;
  }

  /** Makes `import x from` take the `default` of these exports, rather than the whole. */
  markAsModule<T extends object>(exports: T): T {
    this.#esModules.add(exports);
    return exports;
  }

  /** The modules that have to be awaited before this one can run, each after those that it needs. */
  waitingIn(start: string): string[] {
    const seen = new Set<string>();
    const waiting: string[] = [];
    const visit = (id: string): void => {
      if (seen.has(id)) return;
      seen.add(id);
      const definition = this.#supplier.definitionOf(id);
      definition?.needs.forEach(visit);
      if (definition?.waits) waiting.push(id);
    };
    visit(start);
    return waiting;
  }

  /** Forgets that a module ran, and so all that loaded it. */
  drop(id: string): void {
    const instance = this.instances.get(id);
    this.instances.delete(id);
    this.#standIns.delete(id);
    for (const importer of instance?.importers ?? []) this.drop(importer);
  }

  /** Exports that run their module when one is first read. Nothing, unless it may wait and all its names are known. */
  #standInFor(id: string): Exports | undefined {
    if (this.#standIns.has(id)) return this.#standIns.get(id);
    const { deferred, links } = this.#supplier.definitionOf(id) ?? {};
    if (!deferred) return;
    // This also ends a cycle of `export *`.
    this.#standIns.set(id, undefined);
    const inner = deferred.stars.map((specifier) => links![specifier] && this.#standInFor(links![specifier]));
    if (!inner.every(Boolean)) return;
    const starred = inner.flatMap((exports) => Object.keys(exports!)).filter((name) => name !== "default");
    const standIn = this.markAsModule(Object.defineProperty({}, "__esModule", { value: true }));
    let exports: Exports | undefined;
    for (const name of new Set([...deferred.names, ...starred])) {
      if (name === "__esModule") continue;
      Object.defineProperty(standIn, name, { enumerable: true, get: () => (exports ??= this.require(id))[name] });
    }
    this.#standIns.set(id, standIn);
    return standIn;
  }

  #run(id: string, definition: Definition | undefined): Instance {
    if (!definition) throw new Error(`The module ${id} has not been compiled.`);
    const instance: Instance = { id, exports: {}, importers: new Set() };
    const linkOf = (specifier: string) => Object.hasOwn(definition.links, specifier) && definition.links[specifier];
    const require = Object.assign((specifier: string) => {
      const link = linkOf(specifier);
      if (!link) return this.#supplier.require(specifier, id);
      const standIn = this.#standInFor(link);
      if (standIn) definition.uses?.[specifier]?.forEach((name) => touch(standIn, name));
      return standIn ?? this.require(link, id);
    }, {
      import: (specifier: string, isNodeMode?: number) => {
        const link = linkOf(specifier);
        return link ? this.import(link, id, isNodeMode) : this.#supplier.import(specifier, id);
      },
      isModule: (exports: unknown) => this.#esModules.has(exports as object),
    });
    // A module that failed is tried again by whoever next asks for it.
    const fail = (error: unknown): never => {
      if (this.instances.get(id) === instance) this.drop(id);
      throw error;
    };
    this.instances.set(id, instance);
    try {
      const result = definition.run(instance, require);
      if (definition.waits) instance.running = Promise.resolve(result).catch(fail);
    } catch (error) {
      fail(error);
    }
    return instance;
  }
}

function touch(exports: Exports, name: string): void {
  try {
    Reflect.get(exports, name);
  } catch {
    // In a cycle the value may not exist yet. Any other failure is thrown again when the name is really read.
  }
}

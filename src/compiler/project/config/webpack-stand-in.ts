/**
 * What `require("webpack")` and `options.webpack` give. Its plugins only remember their arguments. This module is
 * bundled with the config.
 * @module
 */
import { traitsOf } from "../../../shared/legacy/traits.ts";
import type { WebpackConfig } from "../webpack-types.ts";

/** The fields in which webpack's own plugins keep their arguments. */
const FIELDS: Record<string, (...args: unknown[]) => object> = {
  DefinePlugin: (definitions) => ({ definitions }),
  ProvidePlugin: (definitions) => ({ definitions }),
  NormalModuleReplacementPlugin: (resourceRegExp, newResource) => ({ resourceRegExp, newResource }),
  ExternalsPlugin: (_type, externals) => ({ externals }),
  IgnorePlugin: (first, contextRegExp) => ({
    options: first instanceof RegExp ? { resourceRegExp: first, contextRegExp } : first,
  }),
  EnvironmentPlugin(...args) {
    const defaultValues = typeof args[0] === "object" && !Array.isArray(args[0]) ? args[0] as object : undefined;
    return { keys: defaultValues ? Object.keys(defaultValues) : args.flat(), defaultValues };
  },
};

function pluginClass(name: string): object {
  class Plugin {
    constructor(...args: unknown[]) {
      Object.assign(this, FIELDS[name]?.(...args));
    }

    apply({ options }: { options: WebpackConfig }): void {
      options.plugins.push(this as WebpackConfig["plugins"][number]);
    }
  }
  return Object.defineProperty(Plugin, "name", { value: name });
}

/** A file that a plugin adds to the output. */
class RawSource {
  readonly #content: string | Uint8Array;

  constructor(content: string | Uint8Array) {
    this.#content = content;
  }

  source(): string | Uint8Array {
    return this.#content;
  }

  size(): number {
    return Buffer.byteLength(this.#content);
  }
}

interface Compiler {
  hooks: { make: { tapAsync(name: string, run: (compilation: Compilation, done: () => void) => void): void } };
}

interface Compilation {
  addEntry(context: string, dependency: { request: string }, options: object, done: () => void): void;
}

/** Gives a child compiler its entry, in the way that webpack's own does. */
class EntryPlugin {
  constructor(readonly context: string, readonly entry: string) {}

  apply({ hooks }: Compiler): void {
    hooks.make.tapAsync("EntryPlugin", (compilation, done) => {
      compilation.addEntry(this.context, { request: this.entry }, {}, done);
    });
  }
}

function applyEntryOption(compiler: Compiler, context: string, entries: Record<string, { import: string[] }>): void {
  for (const file of Object.values(entries).flatMap((entry) => entry.import)) {
    new EntryPlugin(context, file).apply(compiler);
  }
}

function matchPart(name: string, test?: string | RegExp | (string | RegExp)[]): boolean {
  return !test || [test].flat().some((part) => typeof part === "string" ? name.startsWith(part) : part.test(name));
}

// Any other class can be named, built and extended, and is then reported as one that has no effect.
function withAnyClass<T extends object>(known: T): T {
  return new Proxy(known, {
    get(target, key): unknown {
      if (typeof key === "string" && /^[A-Z]/.test(key) && !(key in target)) Reflect.set(target, key, pluginClass(key));
      return Reflect.get(target, key);
    },
  });
}

/** The module, at the version of webpack that this Next.js had. */
export function webpackStandIn(nextVersion: number): object {
  return withAnyClass({
    version: traitsOf(nextVersion).hasWebpack4 ? "4.44.1" : "5.98.0",
    ...Object.fromEntries(Object.keys(FIELDS).map((name) => [name, pluginClass(name)])),
    ...Object.fromEntries(
      ["optimize", "container", "ids", "util", "node", "library", "webworker"].map((name) => [name, withAnyClass({})]),
    ),
    sources: withAnyClass({ RawSource }),
    ...{ EntryPlugin, SingleEntryPlugin: EntryPlugin, EntryOptionPlugin: { applyEntryOption } },
    ModuleFilenameHelpers: { matchPart },
  });
}

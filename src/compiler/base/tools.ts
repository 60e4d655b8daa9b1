/**
 * Finds and loads the tools that the app brings, such as Sass, Babel and PostCSS plugins.
 * @module
 */
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";

const require = createRequire(import.meta.url);

/** Our own folder, from which optional peers are found. */
export const OWN_FOLDER: string = dirname(fileURLToPath(import.meta.url));

/** Makes a resolver. Its native code is loaded on first use, which an app with plain CSS never reaches. */
export function createResolver(options: NapiResolveOptions): ResolverFactory {
  return new (require("oxc-resolver") as typeof import("oxc-resolver")).ResolverFactory(options);
}

/** The entry file of a package, looked for from each folder in turn. Its CommonJS form is preferred. */
export function findTool(name: string, ...folders: string[]): string | undefined {
  for (const folder of folders) {
    for (const condition of ["require", "import"]) {
      const { path } = createResolver({ conditionNames: ["node", condition], nodePath: false }).sync(folder, name);
      if (path) return path;
    }
  }
}

/** Runs a CommonJS or an ES module and gives its default export if it has one, else its exports. */
export async function loadModule<T>(file: string): Promise<T> {
  let exports;
  try {
    exports = file.endsWith(".mjs") ? await import(pathToFileURL(file).href) : requireAsNode(file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!/^ERR_REQUIRE_/.test(code) && !/top-level await|async module/i.test(message)) throw error;
    exports = await import(pathToFileURL(file).href);
  }
  const isEsm = exports?.__esModule || exports?.[Symbol.toStringTag] === "Module";
  return isEsm ? exports.default ?? exports : exports;
}

/**
 * Deno leaves out the `__proto__` setter, with which some older tools, Tailwind 2 among them, set up their classes as
 * they load. It is there for just that long.
 */
function requireAsNode(file: string) {
  if (!("Deno" in globalThis)) return require(file);
  const before = Object.getOwnPropertyDescriptor(Object.prototype, "__proto__");
  Reflect.defineProperty(Object.prototype, "__proto__", {
    configurable: true,
    get() {
      return Object.getPrototypeOf(this);
    },
    set(prototype) {
      Object.setPrototypeOf(this, prototype);
    },
  });
  try {
    return require(file);
  } finally {
    if (before) Reflect.defineProperty(Object.prototype, "__proto__", before);
    else Reflect.deleteProperty(Object.prototype, "__proto__");
  }
}

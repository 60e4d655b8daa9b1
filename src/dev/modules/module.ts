/**
 * One file, or one generated module, as the dev server holds it.
 * @module
 */
import type { BuildOptions, OnLoadArgs } from "esbuild";
import type { Side } from "../../compiler/base/side.ts";
import type { Compilation } from "../../compiler/bundle/compilation.ts";
import type { Project } from "../../compiler/project/project.ts";
import type { Definition } from "../registry.ts";

/** Where esbuild and its plugins find a module. */
export type Origin = Pick<OnLoadArgs, "path" | "namespace" | "suffix" | "pluginData">;

/** One import, resolved. */
export interface Link {
  specifier: string;
  /** Absent for what the compiler leaves alone, such as a built-in module. */
  id?: string;
  lazy: boolean;
}

/** A module's code as the body of a CommonJS function. */
export interface Compiled {
  code: string;
  /** Its source map. Installed packages have none. */
  map?: string;
  esm: boolean;
  /** Whether it awaits at its top level. */
  waits: boolean;
  /** What it imports, as written. */
  specifiers: string;
  /** The text that was cut from it, because it stays on the server. */
  cut?: string;
  hasComponents?: boolean;
  /** What has been read from its code, once that was needed. */
  reading?: Pick<Definition, "uses" | "deferred">;
}

/** A module of one side. */
export interface Module {
  /** Its key in esbuild's metafile: a path from the app's folder, or `namespace:name`. */
  id: string;
  origin: Origin;
  /** Absent until its imports are resolved, and again when they have to be resolved anew. */
  links?: Link[];
  /** Whether it imports by a pattern, which a new file may match. */
  hasPattern?: boolean;
  compiled?: Compiled;
  /** Whether `compiled` is out of date or absent. */
  stale: boolean;
  /** The revision at which its code last changed, and that at which what was cut from it did. */
  version: number;
  cutVersion: number;
  /** The last revision that touched a file it is made from. */
  touched: number;
  /** Other files that it is made from. */
  watched: string[];
  /** Folders whose list of files is written into it, as by `require.context`. */
  folders?: string[];
  /** For part of an installed package: the modules that were found with it, and are sent with it. */
  batch?: Module[];
  /** Whether it is such a part, and compiling it did nothing but give its code. */
  isKeepable?: boolean;
}

/** What compiling for one side needs. */
export interface Compiler {
  compilation: Compilation;
  side: Side;
  /** The options of the production build, made afresh because plugins remember what they resolved. */
  options(): BuildOptions;
}

/** The namespace of an ES module that the runtime imports itself. */
export const EXTERNAL = "external";

/** The id of the module at an origin. */
export function idOf({ nameOf }: Project, { path, namespace, suffix }: Omit<Origin, "pluginData">): string {
  return (namespace === "file" ? nameOf(path) : `${namespace}:${path}`) + suffix;
}

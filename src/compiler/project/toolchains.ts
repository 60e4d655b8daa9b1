/**
 * What the app's own webpack config and Babel ask for, as every stage sees it. `toolchains/` reads them.
 * @module
 */
import type { BuildOptions, OnLoadResult } from "esbuild";
import type { LoaderUse, WebpackConfig, WebpackPlugin } from "./webpack-types.ts";

/** Gives a file's source after Babel. */
export type Babel = (file: string, source: string) => Promise<string>;

/** What `webpack()` asked for on one side. */
export interface Webpack extends Effects {
  config: WebpackConfig;
  hooks: Hooks;
  /** Modules that it put ahead of the app's own. */
  entries: string[];
  /** What an alias makes of a specifier. */
  alias(path: string): string | undefined;
  /** Without an `issuer`, a page is taken as an entry and any other file as imported by code. */
  chainFor(file: string, query?: string, issuer?: string): Chain | undefined;
  /** Whether the classes of a CSS module that a loader made stay as they are. */
  keepsClassNames(file: string, query: string): boolean;
  /** The file as JavaScript, if a rule gives it loaders. */
  load(file: string, issuer?: string): Promise<Loaded> | undefined;
  /** These options of esbuild's, with the config's added. */
  extend(options: BuildOptions, loadSource: LoadSource): BuildOptions;
}

/** What the plugins ask for. */
export interface Effects {
  /** Code by the name that it replaces. */
  defines: Record<string, string>;
  /** By global name, a module and then the path into its exports. */
  provided: Record<string, string[]>;
  ignores: ((request: string, folder: string) => boolean)[];
  replacements: [RegExp, string | ((request: Request) => void)][];
  /** The names of what could not be honoured. */
  ignored: string[];
}

/** An import as `NormalModuleReplacementPlugin` shows it. */
export interface Request {
  request: string;
  context: string;
}

/** The plugins of one side. */
export interface Hooks {
  /** Applies a plugin, and says whether all that it asked for will be done. */
  adopt(plugin: WebpackPlugin): boolean;
  /** Runs what comes before a compilation. */
  prepare(): Promise<void>;
  /** Whether any has been applied. */
  hasPlugins(): boolean;
  moduleOf(file: string): LoadedModule;
  /** Runs what adds to the output, and stores the files. It may be called again when there are more modules. */
  emit(): Promise<void>;
}

/** What a loader knows as `this._module`. It may leave notes for a plugin in `buildInfo`. */
export interface LoadedModule {
  resource: string;
  type: string;
  buildInfo: object;
  buildMeta: object;
}

/** What to do with a file. The last loader runs first. */
export interface Chain {
  loaders: LoaderUse[];
  /** A module type, such as "asset/source". */
  type?: string;
  /** The size up to which the type "asset" is inlined. */
  maxSize?: number;
  /** A name whose extension says what the loaders give, where that is not JavaScript. */
  as?: string;
}

/** JavaScript, which may hold JSX, and what else it was made from. */
export interface Loaded {
  source: string;
  files: string[];
  folders: string[];
  /** Whether Babel has had its turn, and the JSX is gone. */
  isCompiled?: boolean;
}

/** Sends a file of the app through our own transforms. */
export type LoadSource = (file: string, issuer?: string) => Promise<OnLoadResult>;

/**
 * An app as the compiler sees it: its folder, config, environment and files.
 * @module
 */
import type { Side } from "../base/side.ts";
import type { CompileCache } from "./cache/index.ts";
import type { AppConfig } from "./config/load.ts";
import type { AppFiles } from "./scan.ts";
import type { StaticFiles } from "./static-files.ts";
import type { Babel, Webpack } from "./toolchains.ts";

/** The app being compiled. */
export interface Project {
  /** The app's folder, absolute and with symlinks resolved. */
  root: string;
  dev: boolean;
  config: AppConfig;
  files: AppFiles;
  assets: StaticFiles;
  cache: CompileCache;
  /** What the config's `webpack()` asks for, if it has one. */
  webpack?: Record<Side, Webpack>;
  /** Present when the app's Babel config has work that only Babel can do. */
  babel?: Babel;
  /** The library whose JSX run time the config or Babel's asks for. */
  jsxImportSource?: string;
  /** The Google fonts that could not be downloaded, each with the reason. */
  missingFonts: Map<string, string>;
  /** Whether the app imports an image component, once it has been bundled. */
  usesImages?: boolean;
  /** How messages and ids name a file: relative to the root, with forward slashes. */
  nameOf(file: string): string;
  /** Prints a warning, once however often it is given. */
  warn(message: string): void;
}

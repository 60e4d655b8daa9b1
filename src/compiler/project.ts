/**
 * An app as the compiler sees it: its folder, config, environment and files.
 * @module
 */
import { readdirSync, realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { StaticFiles } from "./assets.ts";
import { type AppConfig, loadConfig } from "./config/load.ts";
import type { Babel } from "./legacy/babel/index.ts";
import { unservedRoutes, unusedSettings } from "./legacy/unsupported.ts";
import type { Webpack } from "./legacy/webpack/index.ts";
import { type AppFiles, findPagesFolder, scanApp } from "./scan.ts";
import { readText } from "./text.ts";
import type { Side } from "./transforms/module.ts";

/** The app being compiled. */
export interface Project {
  /** The app's folder, absolute and with symlinks resolved. */
  root: string;
  dev: boolean;
  config: AppConfig;
  files: AppFiles;
  assets: StaticFiles;
  /** What the config's `webpack()` asks for, if it has one. */
  webpack?: Record<Side, Webpack>;
  /** Present when the app's Babel config has work that only Babel can do. */
  babel?: Babel;
  /** The library whose JSX run time the config or Babel's asks for. */
  jsxImportSource?: string;
  /** How messages and ids name a file: relative to the root, with forward slashes. */
  nameOf(file: string): string;
  /** Prints a warning, once however often it is given. */
  warn(message: string): void;
}

/** How to read an app. */
export interface ProjectOptions {
  dev?: boolean;
  /** Takes each warning, in the place of the console. */
  onWarning?(message: string): void;
}

const BABEL_CONFIG = /^(\.babelrc(\.(json|[cm]?js))?|babel\.config\.(json|[cm]?js))$/;

/** Reads the app in `dir`. */
export async function loadProject(dir: string, options: ProjectOptions = {}): Promise<Project> {
  const { dev = false, onWarning = (message) => console.warn(`warning: ${message}`) } = options;
  findPagesFolder(resolve(dir));
  const root = realpathSync(resolve(dir));
  const warned = new Set<string>();
  function warn(message: string): void {
    if (!warned.has(message)) onWarning(message);
    warned.add(message);
  }
  const config = await loadConfig(root, { dev, warn });
  const project: Project = {
    root,
    dev,
    config,
    files: scanApp(root, { extensions: config.pageExtensions }),
    assets: new StaticFiles(config.settings.assetPrefix),
    nameOf: (file) => relative(root, file).replaceAll(sep, "/"),
    warn,
    jsxImportSource: config.raw.compiler?.emotion ? "@emotion/react" : undefined,
  };
  [...unservedRoutes(project), ...unusedSettings(project)].forEach(warn);
  const babelConfig = findBabelConfig(root);
  if (babelConfig) project.babel = await (await import("./legacy/babel/index.ts")).readBabel(project, babelConfig);
  if (config.raw.webpack) project.webpack = await (await import("./legacy/webpack/index.ts")).readWebpack(project);
  return project;
}

function findBabelConfig(root: string): string | undefined {
  const names = readdirSync(root).sort();
  return names.find((name) => BABEL_CONFIG.test(name)) ??
    names.find((name) => name === "package.json" && /"babel"\s*:\s*\{/.test(readText(join(root, name), name)));
}

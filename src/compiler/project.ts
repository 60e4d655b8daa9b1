/**
 * An app as the compiler sees it: its folder, config, environment and files.
 * @module
 */
import { realpathSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { StaticFiles } from "./assets.ts";
import { type AppConfig, loadConfig } from "./config/load.ts";
import { type AppFiles, findPagesFolder, scanApp } from "./scan.ts";

/** The app being compiled. */
export interface Project {
  /** The app's folder, absolute and with symlinks resolved. */
  root: string;
  dev: boolean;
  config: AppConfig;
  files: AppFiles;
  assets: StaticFiles;
  /** How messages and ids name a file: relative to the root, with forward slashes. */
  nameOf(file: string): string;
  /** Prints a warning, once however often it is given. */
  warn(message: string): void;
}

/** Reads the app in `dir`. */
export async function loadProject(dir: string, { dev = false }: { dev?: boolean } = {}): Promise<Project> {
  findPagesFolder(resolve(dir));
  const root = realpathSync(resolve(dir));
  const warned = new Set<string>();
  function warn(message: string): void {
    if (!warned.has(message)) console.warn(`warning: ${message}`);
    warned.add(message);
  }
  const config = await loadConfig(root, { dev, warn });
  return {
    root,
    dev,
    config,
    files: scanApp(root, { extensions: config.pageExtensions }),
    assets: new StaticFiles(config.settings.assetPrefix),
    nameOf: (file) => relative(root, file).replaceAll(sep, "/"),
    warn,
  };
}

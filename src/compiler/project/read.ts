/**
 * Reads an app's config and lists its files.
 * @module
 */
import { realpathSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { CompileCache } from "./cache/index.ts";
import { loadConfig } from "./config/load.ts";
import type { Project } from "./project.ts";
import { findPagesFolder, scanApp } from "./scan.ts";
import { StaticFiles } from "./static-files.ts";
import { lostInExport, misplacedPages, unservedRoutes, unusedSettings } from "./unsupported.ts";

/** How to read an app. */
export interface ProjectOptions {
  dev?: boolean;
  /** Takes each warning, in the place of the console. */
  onWarning?(message: string): void;
}

/** Reads the app in `dir`, without its webpack and Babel configs. */
export async function readProject(dir: string, options: ProjectOptions = {}): Promise<Project> {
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
    assets: new StaticFiles(config.settings.assetPrefix, config.settings.deploymentId),
    cache: new CompileCache({ root, config, dev, warn }),
    missingFonts: new Map(),
    nameOf: (file) => relative(root, file).replaceAll(sep, "/"),
    warn,
    jsxImportSource: config.raw.compiler?.emotion ? "@emotion/react" : undefined,
  };
  [...unservedRoutes(project), ...misplacedPages(project), ...unusedSettings(project)].forEach(warn);
  if (dev) lostInExport(project).forEach(warn);
  return project;
}

/**
 * Reads an app together with its own toolchains, whose code is loaded only for an app that has them.
 * @module
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../base/text.ts";
import { turbopackOf } from "../project/config/turbopack.ts";
import type { Project } from "../project/project.ts";
import { type ProjectOptions, readProject } from "../project/read.ts";

const BABEL_CONFIG = /^(\.babelrc(\.(json|[cm]?js))?|babel\.config\.(json|[cm]?js))$/;

/** Reads the app in `dir`. */
export async function loadProject(dir: string, options?: ProjectOptions): Promise<Project> {
  const project = await readProject(dir, options);
  const babelConfig = findBabelConfig(project.root);
  if (babelConfig) project.babel = await (await import("./babel/index.ts")).readBabel(project, babelConfig);
  const { raw } = project.config;
  if (raw.webpack || turbopackOf(raw)) {
    await (await import("./webpack/index.ts")).readWebpack(project);
  }
  return project;
}

function findBabelConfig(root: string): string | undefined {
  const names = readdirSync(root).sort();
  return names.find((name) => BABEL_CONFIG.test(name)) ??
    names.find((name) => name === "package.json" && /"babel"\s*:\s*\{/.test(readText(join(root, name), name)));
}

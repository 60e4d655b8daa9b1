/**
 * Takes a stylesheet through the app's preprocessor and PostCSS, or takes their result from the cache.
 * @module
 */
import { dirname, extname } from "node:path";
import { isInPackage } from "../base/paths.ts";
import { ALL_BELOW, FILES_IN, NAMES_IN } from "../project/cache/fingerprints.ts";
import { mentionedIn, withImports } from "../project/cache/inputs.ts";
import type { StyleSource } from "./source.ts";

/** Runs the app's PostCSS. `isOriginal` says that the text is still the file's. */
export type Postcss = (source: StyleSource, isOriginal: boolean) => Promise<string>;

const PREPROCESSORS: Record<string, (source: StyleSource) => Promise<string>> = {
  ".scss": async (source) => (await import("./sass.ts")).compileSass(source),
  ".sass": async (source) => (await import("./sass.ts")).compileSass(source),
  ".less": async (source) => (await import("./less.ts")).compileLess(source),
  ".styl": async (source) => (await import("./stylus.ts")).compileStylus(source),
};

/** The stylesheet as plain CSS. What it was made from is added to `source`. */
export async function toPlainCss(source: StyleSource, postcss?: Postcss): Promise<string> {
  const { project, file, text, dependencies, folders } = source;
  const preprocess = PREPROCESSORS[extname(file)];
  if (!preprocess && !postcss) return text;
  const result = await project.cache.remember({ name: `css ${file}`, key: text }, async (warn) => {
    const own = { ...source, project: { ...project, warn }, trees: new Set<string>() };
    const expanded = await preprocess?.(own) ?? text;
    const css = await postcss?.({ ...own, text: expanded }, expanded === text) ?? expanded;
    const inputs = [
      ...dependencies,
      ...withImports(mentionedIn(expanded, file, project.root)),
      ...[...folders].map((folder) => folder + (own.trees.has(folder) ? ALL_BELOW : FILES_IN)),
      ...[...dependencies].filter((path) => !isInPackage(path)).map((path) => dirname(path) + NAMES_IN),
    ];
    return { value: { css, dependencies: [...dependencies], folders: [...folders] }, inputs };
  });
  for (const path of result.dependencies) dependencies.add(path);
  for (const folder of result.folders) folders.add(folder);
  return result.css;
}

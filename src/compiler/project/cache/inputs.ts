/**
 * Finds the files that a tool's result may depend on, although the tool does not say so.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isFile } from "../../base/disk.ts";
import { findInstalled, packageNameIn } from "../../base/installed.ts";
import { isInPackage, packageRoot } from "../../base/paths.ts";
import { ALL_BELOW, entriesOf } from "./fingerprints.ts";

/** Configs, and the files that say which packages are installed. */
const SET_UP =
  /\.config\.\w+$|^\.\w+rc(\.\w+)?$|^(package(-lock)?\.json|(yarn|bun|deno)\.lockb?|pnpm-lock\.yaml|[jt]sconfig.*\.json|browserslist|\.gitignore)$/;
/** Package managers write these as they install. */
const INSTALLED = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];
/** These name their plugins in strings. */
const NAMES_PLUGINS = /(postcss|babel)[^\\/]*$/;
const IMPORTED = /\b(?:from|import|require|resolve)\s*\(?\s*["']([^"'\n]+)["']/g;
const QUOTED = /["'](?:module:)?([\w@./-]+)["']/g;
const ENDINGS = ["", ".js", ".ts", ".cjs", ".mjs", ".json", "/index.js", "/index.ts"];
const PATH = /(?<![\w@./:-])[\w@./-]*[\w-]\.[a-z]\w{0,7}(?![\w(/.-])/gi;

/** The inputs of every result: how the app in `root` and its tools are set up. */
export function setUpOf(root: string): string[] {
  const inputs: string[] = [];
  for (let folder = root, last = ""; folder !== last; last = folder, folder = dirname(folder)) {
    const own = entriesOf(folder).filter(({ name }) => SET_UP.test(name)).map(({ name }) => join(folder, name));
    inputs.push(...withImports(own), ...INSTALLED.map((name) => join(folder, "node_modules", name)));
  }
  return [...inputs, join(root, "patches") + ALL_BELOW];
}

/** These modules, and what they import from outside the installed packages. */
export function withImports(files: string[]): string[] {
  const reached = new Set(files);
  for (const file of reached) {
    if (isInPackage(file) || !/(\.[cm]?[jt]s|(postcss|babel)[^\\/]*)$/.test(file) || !isFile(file)) continue;
    for (const [, request] of readFileSync(file, "utf8").matchAll(NAMES_PLUGINS.test(file) ? QUOTED : IMPORTED)) {
      const found = inputFor(request, dirname(file));
      if (found) reached.add(found);
    }
  }
  return [...reached];
}

function inputFor(request: string, from: string): string | undefined {
  if (request[0] === ".") return ENDINGS.map((ending) => resolve(from, request + ending)).find(isFile);
  const name = packageNameIn(request);
  const folder = name && findInstalled(name, from)?.folder;
  // A package of the workspace changes without the lock file.
  return folder && !isInPackage(folder) && folder !== packageRoot ? folder + ALL_BELOW : undefined;
}

/** The files that a text may name. Plugins read such files, to include some code or to measure an image. */
export function mentionedIn(text: string, file: string, root: string): string[] {
  const paths = new Set(text.match(PATH)?.filter((path) => !path.startsWith("//")));
  return [...paths].flatMap((path) => {
    const places = [dirname(file), root, join(root, "public")].map((folder) => join(folder, path));
    // Most words with a dot are no paths, and are not worth watching for.
    return path.includes("/") ? places : places.slice(0, 1).filter(isFile);
  });
}

/**
 * The little that the compiler has to know of tsconfig.json. esbuild reads `paths`, `baseUrl` and `extends` itself.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Problem } from "../base/problem.ts";
import type { Project } from "./project.ts";
import { readText } from "../base/text.ts";

const known = new WeakMap<Project, boolean>();

/** Whether the app's JSX goes to a library's run time, such as Emotion's, rather than straight to ours. */
export function hasOwnJsxRuntime(project: Project): boolean {
  if (!known.has(project)) {
    const named = /"jsxImportSource"\s*:\s*"(?!p?react")/.test(readTsconfig(project));
    known.set(project, named || !!project.jsxImportSource);
  }
  return known.get(project)!;
}

/** The file that `typescript.tsconfigPath` names, or else the app's tsconfig.json or jsconfig.json. */
export function tsconfigFileOf({ root, config }: Project): string | undefined {
  const file = config.tsconfigPath ?? usualFileIn(root);
  return file && !isBlank(file) ? file : undefined;
}

/** esbuild's options for an app whose file is empty, as `touch tsconfig.json` leaves it for Next.js to fill. */
export function pastBlankTsconfig(root: string): { tsconfigRaw?: string } {
  const file = usualFileIn(root);
  return file && isBlank(file) ? { tsconfigRaw: "{}" } : {};
}

function usualFileIn(root: string): string | undefined {
  return ["tsconfig.json", "jsconfig.json"].map((name) => join(root, name)).find(existsSync);
}

function isBlank(file: string): boolean {
  return !readFileSync(file, "utf8").trim();
}

/** The text of that file. Throws for one that esbuild could not read. */
export function readTsconfig(project: Project): string {
  const file = tsconfigFileOf(project);
  if (!file) return "";
  const name = basename(file);
  if (readFileSync(file).includes(0)) {
    throw new Problem("it is saved as UTF-16.\nSave it as UTF-8.", { file: name });
  }
  return readText(file, name);
}

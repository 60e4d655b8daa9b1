/**
 * What the steps that turn a stylesheet into plain CSS take and give.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { type Place, Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { readText } from "../base/text.ts";
import { findTool, loadModule, OWN_FOLDER } from "../base/tools.ts";
import type { StyleResolver } from "./resolve.ts";

/** Matches the files that the stylesheet compiler takes. */
export const STYLESHEET = /\.(css|pcss|scss|sass|less|styl)$/;

/** A stylesheet on its way to plain CSS. Steps add what they read to `dependencies` and `folders`. */
export interface StyleSource {
  project: Project;
  resolver: StyleResolver;
  file: string;
  text: string;
  dependencies: Set<string>;
  /** Folders in which any file may change the result, as Tailwind's content does. */
  folders: Set<string>;
  /** Those of them whose subfolders count too. */
  trees?: Set<string>;
}

/** Reads a stylesheet. One in a legacy code page passes if it declares that, or if only comments are affected. */
export function readStylesheet(file: string, name: string): string {
  try {
    return readText(file, name);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const bytes = readFileSync(file);
    const declared = /^@charset "(iso-8859-\d+|windows-125\d|shift_jis|euc-(?:jp|kr)|gbk|gb2312|big5)"/i;
    const text = new TextDecoder(declared.exec(bytes.toString("latin1", 0, 40))?.[1]).decode(bytes);
    if (text.replace(/\/\*[^]*?\*\/|(?<!\S)\/\/.*/g, "").includes("\ufffd")) throw error;
    return text;
  }
}

/** Loads the first of these packages that is installed and runs. If none does, says how to install the first. */
export async function loadTool<T>({ project, file }: StyleSource, ...names: string[]): Promise<T> {
  let failure = "is not installed";
  for (const name of names) {
    const entry = findTool(name, project.root, OWN_FOLDER);
    try {
      if (entry) return await loadModule<T>(entry);
    } catch (error) {
      failure = `is needed because "${name}" failed to load (${(error as Error).message.split("\n")[0]})`;
    }
  }
  throw new Problem(
    `this stylesheet is compiled by the package "${names[0]}", which ${failure}.\n` +
      `Run: npm install --save-dev ${names[0]}`,
    { file: project.nameOf(file) },
  );
}

/** The place that a tool's error names. On Bun every error has a line, which is that of the code that threw it. */
export function placeOfError(error: unknown): Partial<Place> {
  const { file, line, column } = error as Partial<Place>;
  return file ? { file, line, column } : {};
}

/** A problem at the place that a tool reported, which may be in a file that the stylesheet imports. */
export function toolProblem(
  source: StyleSource,
  reason: string,
  { file = source.file, line, column }: Partial<Place>,
): Problem {
  if (!existsSync(file)) file = source.file;
  const name = source.project.nameOf(file);
  source.dependencies.add(file);
  return new Problem(reason, { file: name, line, column, source: readStylesheet(file, name) });
}

/** The first of these fields of the app's config that is set, as options for a tool. */
export function optionsFrom(project: Project, ...fields: string[]): Record<string, unknown> {
  const config = project.config.raw as Record<string, Record<string, unknown> | undefined>;
  return fields.map((field) => config[field]).find(Boolean) ?? {};
}

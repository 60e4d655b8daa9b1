/**
 * What a source transform is handed. Every transform edits the same parse of a file, so their edits must not overlap.
 * @module
 */
import type MagicString from "magic-string";
import type { Node, Program } from "oxc-parser";
import { placeAt, Problem } from "../base/problem.ts";
import type { Side } from "../base/side.ts";
import type { Project } from "../project/project.ts";

/** One file of the app, parsed. It may still hold JSX and TypeScript: esbuild removes those afterwards. */
export interface ParsedModule {
  /** Absolute. */
  file: string;
  /** Relative to the app, for messages and ids. */
  name: string;
  source: string;
  program: Program;
}

/** A parsed file on its way into one bundle. */
export interface SourceModule extends ParsedModule {
  project: Project;
  side: Side;
  edit: MagicString;
}

/** Edits a module in place. */
export type Transform = (module: SourceModule) => void | Promise<void>;

/** A problem that points at a node. */
export function problemAt({ name, source }: ParsedModule, node: Pick<Node, "start">, reason: string): Problem {
  return new Problem(reason, placeAt(name, source, node.start));
}

/** Replaces a range and keeps its line breaks, so that stack traces need no source map for the edit. */
export function replaceRange(
  { edit, source }: SourceModule,
  { start, end }: Pick<Node, "start" | "end">,
  text: string,
): void {
  const breaks = source.slice(start, end).replace(/[^\n]+/g, "");
  if (start < end) edit.update(start, end, text + breaks);
  else edit.appendLeft(start, text);
}

/** A module being rewritten. */
export interface Rewriting extends SourceModule {
  /** The folders whose list of files has gone into it. */
  folders: string[];
}

/**
 * Reads stack traces, as any engine writes them, and maps their frames to source.
 * @module
 */
import { createRequire } from "node:module";

/** A place in a file. Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

/** Gives the source of a place in compiled code, or nothing for any other. */
export type Locate = (position: Position) => Position | undefined;

/** `at name (file:1:2)` and `at file:1:2` in V8 and Bun, `name@file:1:2` in Firefox and Safari. */
const FRAME = /^(\s+at (?:(.*?) \(|async )?|([^@\s]*)@)(.+):(\d+):(\d+)(?=\)?$)/gm;

/** The frames of a stack trace that have a place. */
export function framesOf(stack: string): (Position & { name?: string })[] {
  return [...stack.matchAll(FRAME)].map(([, , name, other, file, line, column]) => ({
    name: name || other || undefined,
    file,
    line: Number(line),
    column: Number(column),
  }));
}

/** Rewrites the frames that `locate` knows. */
export function rewriteStack(stack: string, locate: Locate): string {
  return stack.replace(FRAME, (frame, lead: string, _name, _other, file: string, line: string, column: string) => {
    const found = locate({ file, line: Number(line), column: Number(column) });
    return found ? `${lead}${found.file}:${found.line}:${found.column}` : frame;
  });
}

/** Where a place in compiled code came from, according to its map. */
export function sourcePosition(map: string, line: number, column: number): Omit<Position, "file"> | undefined {
  // Errors are logged synchronously, and a server that meets none should not pay for the library.
  const { TraceMap, originalPositionFor, LEAST_UPPER_BOUND }: typeof import("@jridgewell/trace-mapping") =
    createRequire(import.meta.url)("@jridgewell/trace-mapping");
  if (line < 1) return;
  const traced = new TraceMap(map);
  const needle = { line, column: Math.max(0, column - 1) };
  const before = originalPositionFor(traced, needle);
  const found = before.line ? before : originalPositionFor(traced, { ...needle, bias: LEAST_UPPER_BOUND });
  return found.line ? { line: found.line, column: found.column + 1 } : undefined;
}

/**
 * Faults in the user's app, as opposed to bugs of ours. The CLI prints them without a stack.
 * @module
 */
import { sep } from "node:path";

/** Where a fault is. Lines and columns count from 1. */
export interface Place {
  /** Relative to the app's folder. */
  file: string;
  line?: number;
  column?: number;
  /** The file's text, from which a code frame is drawn. */
  source?: string;
}

/** A fault that the user can mend. The message gives the cause, then the fix on a line of its own. */
export class Problem extends Error {
  override name = "Problem";
  /** The cause and the fix, without place or frame. */
  readonly reason: string;
  readonly place?: Place;

  constructor(reason: string, place?: Place) {
    super(place ? describe(reason, place) : reason);
    this.reason = reason;
    this.place = place;
  }
}

/** The place of a character offset in a source text. */
export function placeAt(file: string, source: string, offset: number): Place {
  const before = source.slice(0, offset).split("\n");
  return { file, source, line: before.length, column: before.at(-1)!.length + 1 };
}

/** The lines around a place, with a mark under its column. */
export function codeFrame({ source, line, column = 1 }: Place): string {
  if (source === undefined || !line) return "";
  const first = Math.max(1, line - 2);
  const width = String(line + 2).length;
  return source.split(/\r?\n/).slice(first - 1, line + 2).map((text, i) => {
    const here = first + i === line;
    const row = `${here ? ">" : " "} ${String(first + i).padStart(width)} | ${text.slice(0, 160)}`;
    const indent = text.slice(0, Math.min(column - 1, 160)).replace(/[^\t]/g, " ");
    return here ? `${row}\n  ${" ".repeat(width)} | ${indent}^` : row;
  }).join("\n");
}

/** The lines of an error's stack that lie in the app's own source. */
export function appFrames(error: unknown, root: string): string[] {
  return String((error as Error | undefined)?.stack).split("\n")
    .filter((line) =>
      /^\s+at /.test(line) && line.includes(root + sep) && !/[\\/](node_modules|builds)[\\/]/.test(line)
    )
    .slice(0, 5).map((line) => line.replace("file://", "").replace(root + sep, ""));
}

function describe(reason: string, place: Place): string {
  const at = [place.file, place.line, place.line && place.column].filter(Boolean).join(":");
  const frame = codeFrame(place);
  return `${at}: ${reason}${frame && `\n\n${frame}`}`;
}

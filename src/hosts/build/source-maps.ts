/**
 * Points stack traces at the app's source. A map is read when an error first needs it, so starting costs nothing.
 * @module
 */
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

const FRAME = /^(\s+at (?:.*? \(|async )?)((?:file:\/\/|\/|[A-Z]:\\).*\.mjs):(\d+):(\d+)/gm;
/** A map takes far more memory than its code. */
const MOST_MAPS = 32;

const maps = new Map<string, TraceMap | undefined>();

/** Rewrites the frames of a stack trace that lie in a file with a source map beside it. */
export function locateSources(stack: string): string {
  return stack.replace(FRAME, (frame, lead: string, file: string, line: string, column: string) => {
    const url = file.startsWith("file:") ? new URL(file) : pathToFileURL(file);
    const map = mapOf(url.href);
    const found = map && originalPositionFor(map, { line: Number(line) || 1, column: Math.max(0, Number(column) - 1) });
    const source = found?.source && new URL(found.source, url);
    return source && source.protocol === "file:"
      ? `${lead}${fileURLToPath(source)}:${found.line}:${found.column! + 1}`
      : frame;
  });
}

function mapOf(url: string): TraceMap | undefined {
  if (maps.size > MOST_MAPS) maps.clear();
  if (!maps.has(url)) maps.set(url, readMap(url));
  return maps.get(url);
}

function readMap(url: string): TraceMap | undefined {
  try {
    return new TraceMap(readFileSync(fileURLToPath(`${url}.map`), "utf8"));
  } catch {
    // Without a map the frame stays as it is, which is still of use.
    return undefined;
  }
}

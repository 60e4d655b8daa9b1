/**
 * Points stack traces at the app's source. A map is read when an error first needs it, so starting costs nothing.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** A generated column, then the index of its source, and its line and column there. All count from 0. */
type Mapping = [number, number, number, number];

interface SourceMap {
  sources: string[];
  lines: Mapping[][];
}

const FRAME = /^(\s+at (?:.*? \(|async )?)((?:file:\/\/|\/|[A-Z]:\\).*\.mjs):(\d+):(\d+)/gm;
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/** The dev server makes new bundles all day, so old maps have to go. */
const MOST_MAPS = 32;

const maps = new Map<string, SourceMap | undefined>();

/** Rewrites the frames of a stack trace that lie in a file with a source map beside it. */
export function locateSources(stack: string): string {
  return stack.replace(FRAME, (frame, lead: string, file: string, line: string, column: string) => {
    const map = mapOf(file);
    const found = map?.lines[Number(line) - 1]?.findLast(([start]) => start < Number(column));
    return map && found ? `${lead}${map.sources[found[1]]}:${found[2] + 1}:${found[3] + 1}` : frame;
  });
}

function mapOf(file: string): SourceMap | undefined {
  if (maps.size > MOST_MAPS) maps.clear();
  if (!maps.has(file)) maps.set(file, readMap(file));
  return maps.get(file);
}

function readMap(file: string): SourceMap | undefined {
  try {
    const path = file.startsWith("file:") ? fileURLToPath(file) : file;
    const { sources, mappings } = JSON.parse(readFileSync(`${path}.map`, "utf8"));
    return { sources: sources.map((source: string) => resolve(dirname(path), source)), lines: decode(mappings) };
  } catch {
    // Without a map the frame stays as it is, which is still of use.
    return undefined;
  }
}

function decode(mappings: string): Mapping[][] {
  const at: Mapping = [0, 0, 0, 0];
  return mappings.split(";").map((line) => {
    at[0] = 0;
    return line.split(",").map(decodeNumbers).flatMap((steps) => {
      steps.slice(0, 4).forEach((step, i) => at[i] += step);
      return steps.length < 4 ? [] : [[...at] as Mapping];
    });
  });
}

/** Each digit holds five bits and a flag that more follow. The lowest bit of a number is its sign. */
function decodeNumbers(text: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  let shift = 0;
  for (const character of text) {
    const digit = BASE64.indexOf(character);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >> 1) : value >> 1);
    value = shift = 0;
  }
  return numbers;
}

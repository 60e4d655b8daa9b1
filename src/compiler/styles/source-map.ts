/**
 * The source map of a joined stylesheet. It leads from each top-level rule to where that rule starts.
 * @module
 */
import { SourceMap, type SourceMapSegment } from "magic-string";

/** A finished rule, and where it came from. */
export interface MappedRule {
  css: string;
  /** The file's name. */
  source: string;
  /** What the file holds after its preprocessor and PostCSS. */
  text: string;
  start: number;
}

/** The map of `css`, in which these rules stand in this order. */
export function sourceMapOf(css: string, rules: MappedRule[]): string {
  const texts = new Map(rules.map(({ source, text }) => [source, text]));
  const sources = [...texts.keys()];
  const inSources = sources.map((source) => locator(texts.get(source)!));
  const inOutput = locator(css);
  const mappings: SourceMapSegment[][] = css.split("\n").map(() => []);
  let offset = 0;
  for (const rule of rules) {
    offset = css.indexOf(rule.css, offset);
    const [line, column] = inOutput(offset);
    const index = sources.indexOf(rule.source);
    mappings[line].push([column, index, ...inSources[index](rule.start)]);
    offset += rule.css.length;
  }
  const named = sources.map((source) => `/${source}`);
  return new SourceMap({ file: "", sources: named, sourcesContent: [...texts.values()], names: [], mappings })
    .toString();
}

/** Gives the line and column of an offset, both from 0. It is quick while the offsets rise. */
function locator(text: string): (offset: number) => [line: number, column: number] {
  let [line, lineStart, lineEnd] = [0, 0, text.indexOf("\n")];
  return (offset) => {
    if (offset < lineStart) [line, lineStart, lineEnd] = [0, 0, text.indexOf("\n")];
    while (lineEnd >= 0 && lineEnd < offset) {
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, text.indexOf("\n", lineEnd + 1)];
    }
    return [line, offset - lineStart];
  };
}

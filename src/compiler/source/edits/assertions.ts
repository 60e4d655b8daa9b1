/**
 * Import assertions, which were renamed before they became standard. esbuild and Node 22 go by the new name alone.
 * @module
 */
import { replaceRange, type SourceModule } from "../module.ts";

/** Turns `assert { type: "json" }` into `with { type: "json" }`. */
export function renameAssertions(module: SourceModule): void {
  for (const statement of module.program.body) {
    if (!("source" in statement) || !statement.source) continue;
    const { end } = statement.source;
    const found = /^\s*assert\b/.exec(module.source.slice(end, statement.end));
    if (found) replaceRange(module, { start: end, end: end + found[0].length }, " with");
  }
}

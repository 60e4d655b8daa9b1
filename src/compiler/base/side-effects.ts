/**
 * Reads `sideEffects`, by which a package says which of its files may be left out when nothing of theirs is used.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { globSource } from "./glob.ts";
import { describePackage } from "./installed.ts";

const tests = new Map<string, (file: string) => boolean>();

/** Whether running a file may do more than define its exports. */
export function mayHaveEffects(file: string): boolean {
  return hasEffects(dirname(file))(file);
}

/** The test that the nearest package.json sets for its files. */
function hasEffects(folder: string): (file: string) => boolean {
  if (!tests.has(folder)) {
    const isLast = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
    tests.set(folder, isLast ? testOf(folder) : hasEffects(dirname(folder)));
  }
  return tests.get(folder)!;
}

function testOf(folder: string): (file: string) => boolean {
  const { sideEffects } = describePackage(folder);
  if (!Array.isArray(sideEffects)) return () => sideEffects !== false;
  const patterns = sideEffects.map(String).map((glob) =>
    new RegExp(globSource(glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`))
  );
  return (file) => patterns.some((pattern) => pattern.test(relative(folder, file).replaceAll(sep, "/")));
}

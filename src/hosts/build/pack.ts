/**
 * Reads prerendered pages from a build's pack: one file of pages end to end, and an index.
 * @module
 */
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import type { BuiltPages } from "../../server/cache/layers.ts";
import { BUILD_FILES, type PackIndex } from "../../shared/formats/build.ts";

/** Opens the pack in a build's folder. It stays readable even if a later build removes the folder. */
export function openPack(buildDir: string): BuiltPages & { close(): void } {
  const pack = openSync(join(buildDir, BUILD_FILES.pack), "r");
  const index: PackIndex = JSON.parse(readFileSync(join(buildDir, BUILD_FILES.index), "utf8"));
  return {
    has: (key) => key in index,
    get(key) {
      if (!(key in index)) return;
      const [offset, length] = index[key];
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(pack, bytes, 0, length, offset));
    },
    close: () => closeSync(pack),
  };
}

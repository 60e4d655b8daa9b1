/**
 * Unhooks the parts of Preact that `react/` replaces. Once nothing refers to them, they are shaken out.
 * @module
 */
import { readFileSync } from "node:fs";
import type { PluginBuild } from "esbuild";

/** Makes a build load Preact with these edits. */
export function editPreact(build: PluginBuild): void {
  build.onLoad({ filter: /preact[\\/]compat[\\/]dist[\\/]compat\.mjs$/ }, ({ path }) => ({
    // The element hook, for `semantics.ts`.
    contents: edited(path, /\b\w+\.vnode=function/, "var unusedHook=function"),
  }));
  build.onLoad({ filter: /preact[\\/]hooks[\\/]dist[\\/]hooks\.mjs$/ }, ({ path }) => ({
    // The wait for the next frame, for `scheduler.ts`.
    contents: edited(path, /(?<=\.requestAnimationFrame\)\|\|)\w+/, "setTimeout"),
  }));
}

function edited(file: string, part: RegExp, replacement: string): string {
  const source = readFileSync(file, "utf8");
  if (!part.test(source)) throw new Error(`${file} is not the version of Preact that Skerry's package.json asks for.`);
  return source.replace(part, replacement).replace(/\/\/# sourceMappingURL=.*/, "");
}

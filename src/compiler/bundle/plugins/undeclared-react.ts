/**
 * Finds packages that use React and do not say so in their dependencies. Many older ones declare it nowhere, and
 * libraries for several frameworks keep their React binding under a path such as `swiper/react`.
 * @module
 */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFile } from "../../base/disk.ts";

const IMPORT = /(?:\bfrom\s*|\bimport\s*|\brequire\(\s*)["'](\.[^"']*|(?:react|react-dom|next)(?:\/[^"']*)?)["']/g;
const BINDING = /(^|[^a-z])react([^a-z]|$)/i;
const ENDINGS = ["", ".js", ".mjs", ".cjs", "/index.js"];
// A component library shows itself within its first few files, and a package with thousands must not slow the build.
const MOST_FILES = 16;

/** Whether the package has an entry named for React. Then all of it is bundled, so that its entries share state. */
export function hasReactBinding(folder: string, exports: unknown): boolean {
  const entries = exports && typeof exports === "object" ? Object.keys(exports) : readdirSync(folder);
  return entries.some((name) => BINDING.test(name) && !/react-(native|server)/.test(name));
}

/** Whether this file of a package, or one of the nearest that it imports, imports React or Next.js. */
export function importsReact(entry: string): boolean {
  const reached = new Set([entry]);
  for (const file of reached) {
    if (!/\.[cm]?js$/.test(file)) continue;
    for (const [, path] of readFileSync(file, "utf8").matchAll(IMPORT)) {
      if (!path.startsWith(".")) return true;
      if (reached.size >= MOST_FILES) continue;
      const found = ENDINGS.map((ending) => join(dirname(file), path + ending)).find(isFile);
      if (found) reached.add(found);
    }
  }
  return false;
}

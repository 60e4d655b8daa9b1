/**
 * Where Skerry's own files are. The compiler bundles its run time from the source, also when it runs from `dist/`.
 * @module
 */
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  if (existsSync(join(folder, "src", "page", "link.ts"))) return realpathSync(folder);
  if (dirname(folder) === folder) throw new Error("Skerry's source is missing from its package. Install it again.");
  return findRoot(dirname(folder));
}

/** The folder of Skerry's package.json. */
export const packageRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file of ours, by its path inside `src/`. */
export function ownFile(path: string): string {
  return join(packageRoot, "src", path);
}

const SOURCE = ownFile("") + sep;

/** Whether a file is part of our source. */
export function isOwnFile(file: string): boolean {
  return file.startsWith(SOURCE);
}

/** Whether a file belongs to an installed package. */
export function isInPackage(file: string): boolean {
  return /(^|[\\/])node_modules[\\/]/.test(file);
}

/** The endings that an import may leave out, in the order that the app's Next.js tried them. */
export function codeExtensions({ prefersJavaScript }: { prefersJavaScript: boolean }): string[] {
  return prefersJavaScript ? [".js", ".mjs", ".tsx", ".ts", ".jsx"] : [".tsx", ".ts", ".jsx", ".js", ".mjs"];
}

/** A path as a specifier in generated code. */
export function quote(file: string): string {
  return JSON.stringify(file);
}

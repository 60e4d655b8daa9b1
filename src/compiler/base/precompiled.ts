/**
 * Keeps bundles of our own code in the package's `dist/`. They hold nothing of an app's, so each is made once for an
 * installation, and every later build or dev server skips that work.
 * @module
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shortHash } from "./hash.ts";
import { findInstalled } from "./installed.ts";
import { ownFile, packageRoot } from "./paths.ts";

/** What a bundle is made from. */
export interface Ingredients {
  /** Files and folders inside `src/`. */
  sources: string[];
  packages: string[];
}

const FOLDER = join(packageRoot, "dist", "precompiled");

/** The text that `make` gives, or gave when the ingredients were as they are now. */
export async function precompiled(name: string, from: Ingredients, make: () => Promise<string>): Promise<string> {
  const own = `${name}.${stampOf(from)}`;
  const file = join(FOLDER, own);
  try {
    return readFileSync(file, "utf8");
  } catch {
    const text = await make();
    try {
      mkdirSync(FOLDER, { recursive: true });
      const old = readdirSync(FOLDER).filter((other) => other.startsWith(`${name}.`) && !other.startsWith(own));
      for (const other of old) rmSync(join(FOLDER, other), { force: true });
      writeFileSync(`${file}.${process.pid}`, text);
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // The package may be read-only, which only costs time.
    }
    return text;
  }
}

/** Names the ingredients by their content, since installing a package changes the dates of its files. */
export function stampOf({ sources, packages }: Ingredients): string {
  const manifests = [packageRoot, ...packages.flatMap((name) => findInstalled(name, packageRoot)?.folder ?? [])]
    .map((folder) => join(folder, "package.json"));
  return shortHash([...sources.map(ownFile), ...manifests].map(hashOf).join(), 12);
}

const hashes = new Map<string, string>();

function hashOf(path: string): string {
  if (!hashes.has(path)) {
    const files = /\.(ts|json)$/.test(path) ? [path] : sourcesIn(path).sort();
    hashes.set(path, shortHash(Buffer.concat(files.map((file) => readFileSync(file))), 20));
  }
  return hashes.get(path)!;
}

// Node's own recursive listing takes twice as long.
function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? sourcesIn(path) : path.endsWith(".ts") ? path : [];
  });
}

/**
 * Keeps the bundles of our run time beside the package's other compiled files. They hold nothing of an app's, so they
 * are made once for each installation, and every later start skips the larger part of its work.
 * @module
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { version } from "esbuild";
import { shortHash } from "../../compiler/assets.ts";
import { ownFile, packageRoot } from "../../compiler/paths.ts";

const FOLDER = join(packageRoot, "dist", "dev");

let stamp: string | undefined;

/** The text that `make` gives, from the cache if our source is as it was. */
export async function cached(name: string, make: () => Promise<string>): Promise<string> {
  const own = `${name}-${stamp ??= stampOfSource()}.js`;
  const file = join(FOLDER, own);
  try {
    return readFileSync(file, "utf8");
  } catch {
    const text = await make();
    try {
      mkdirSync(FOLDER, { recursive: true });
      const old = readdirSync(FOLDER).filter((other) => other.startsWith(`${name}-`) && other.endsWith(".js"));
      for (const other of old) if (other !== own) rmSync(join(FOLDER, other), { force: true });
      writeFileSync(`${file}.${process.pid}`, text);
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // The package may be read-only, which only costs time.
    }
    return text;
  }
}

function stampOfSource(): string {
  const files = readdirSync(ownFile(""), { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"))
    .sort().map(ownFile);
  const manifests = [join(packageRoot, "package.json"), createRequire(import.meta.url).resolve("preact/package.json")];
  const dates = files.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs);
  return shortHash([version, ...dates, ...manifests.map((file) => readFileSync(file, "utf8"))].join(), 12);
}

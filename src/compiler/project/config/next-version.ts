/**
 * Works out which Next.js and which React an app was written for.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { NEWEST } from "../../../shared/legacy/traits.ts";
import { describePackage, findInstalled } from "../../base/installed.ts";
import { Problem } from "../../base/problem.ts";
import { readText } from "../../base/text.ts";

/** Where each package manager's lock file records the major version of `next`. */
const LOCKS: Record<string, RegExp> = {
  "package-lock.json": /"(?:node_modules\/)?next": \{\s*"version": "(\d+)\./,
  "npm-shrinkwrap.json": /"(?:node_modules\/)?next": \{\s*"version": "(\d+)\./,
  "yarn.lock": /^"?next@.*:\s+version:? "?(\d+)\./m,
  "pnpm-lock.yaml": /^ {2}'?\/?next[@/](\d+)\./m,
  "bun.lock": /"next": \["next@(\d+)\./,
};

/** The major version in `package.json`, else in the nearest lock file, else the newest. */
export function detectNextVersion(root: string): number {
  const range = declaredRange(root, "next");
  const declared = /^(?:npm:next@)?[\^~=v\s]*(\d+)(?:[.\w-]*)$/.exec(range ?? "")?.[1];
  if (declared) return Number(declared);
  // A workspace keeps its lock file further up, but that speaks only for an app which depends on Next.js.
  for (let folder = root;; folder = dirname(folder)) {
    for (const [name, pattern] of Object.entries(LOCKS)) {
      const locked = existsSync(join(folder, name)) && pattern.exec(readText(join(folder, name), name))?.[1];
      if (locked) return Number(locked);
    }
    if (range === undefined || folder === dirname(folder) || existsSync(join(folder, ".git"))) return NEWEST;
  }
}

/** Which release of a major version: the one that the config names, else the one that is installed, else the last. */
export function detectMinorVersion(root: string, major: number, configured?: number | string): number {
  const installed = findInstalled("next", root);
  for (const version of [configured, installed && describePackage(installed.folder).version]) {
    const [first, second] = `${version}`.split(".").map((part) => parseInt(part));
    if (first === major && second >= 0) return second;
  }
  return Infinity;
}

/** The major version of React in `package.json`, if that names just one. */
export function detectReactVersion(root: string): number | undefined {
  return Number(/^[\^~=v\s]*(\d+)[.\w-]*$/.exec(declaredRange(root, "react") ?? "")?.[1]) || undefined;
}

function declaredRange(root: string, name: string): string | undefined {
  const file = join(root, "package.json");
  if (!existsSync(file)) return;
  const text = readText(file, "package.json");
  try {
    const { dependencies, devDependencies, peerDependencies } = JSON.parse(text);
    return dependencies?.[name] ?? devDependencies?.[name] ?? peerDependencies?.[name];
  } catch (error) {
    throw new Problem(`this is not valid JSON: ${(error as Error).message}`, { file: "package.json" });
  }
}

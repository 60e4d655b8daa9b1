/**
 * Installed packages: finding one, and reading what it says about itself.
 * @module
 */
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { readText } from "./text.ts";

/** An installed package. */
export interface Installed {
  name: string;
  folder: string;
}

type Ranges = Record<string, string>;

/** The fields of a package.json that the compiler reads. */
export interface PackageJson {
  name?: string;
  version?: string;
  type?: string;
  main?: string;
  module?: string;
  exports?: unknown;
  napi?: unknown;
  sideEffects?: unknown;
  scripts?: Record<string, string>;
  dependencies?: Ranges;
  devDependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
}

/** The package that a file belongs to, if any. */
export function packageOf(file: string): Installed | undefined {
  const [, folder, name] = /^(.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+))[\\/]/.exec(file) ?? [];
  return folder ? { folder, name: name.replace("\\", "/") } : undefined;
}

/** The package that code in the folder `from` gets by this name. */
export function findInstalled(name: string, from: string): Installed | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return { name, folder: realpathSync(folder) };
  return dirname(from) === from ? undefined : findInstalled(name, dirname(from));
}

/** The package.json in a folder, which is empty if there is none. */
export function describePackage(folder: string): PackageJson {
  const file = join(folder, "package.json");
  return existsSync(file) ? JSON.parse(readText(file)) : {};
}

/** The name of the package in a specifier, unless that is a path or a URL. */
export function packageNameIn(specifier: string): string | undefined {
  return /^(@[^/:]+\/)?\.?\w[^/:]*(?=\/|$)/.exec(specifier)?.[0];
}

/**
 * Finds a build on disk. This runs in the installed Skerry, which may be newer than the one that made the build.
 * @module
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  BUILD_FILES,
  BUILD_FORMAT,
  type BuildPointer,
  POINTER_FILE,
  type ServerBundle,
} from "../../shared/formats/build.ts";
import { SetupError } from "../setup-error.ts";

/** A build that was found. */
export interface StoredBuild extends BuildPointer {
  distDir: string;
}

/** Reads the pointer in a build folder, if it has one. */
export function readBuild(distDir: string): StoredBuild | undefined {
  const file = join(distDir, POINTER_FILE);
  if (!existsSync(file)) return;
  let pointer: BuildPointer | undefined;
  try {
    pointer = JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (pointer && pointer.format > BUILD_FORMAT) {
    throw new SetupError(`The build in ${distDir} was made by a newer Skerry. Upgrade Skerry, or run "skerry build".`);
  }
  if (typeof pointer?.stamp !== "string" || !existsSync(join(distDir, "builds", pointer.stamp, BUILD_FILES.bundle))) {
    throw new SetupError(`The build in ${distDir} is damaged or incomplete. Run "skerry build" again.`);
  }
  return { ...pointer, distDir };
}

/** The build folder of the app in `root`, where that shows without reading the config: the one with a pointer. */
export function findBuildFolder(root: string): string | undefined {
  const names = existsSync(root) ? readdirSync(root) : [];
  const found = names.filter((name) => existsSync(join(root, name, POINTER_FILE)));
  if (found.length === 1) return join(root, found[0]);
}

/** Imports a build's server bundle. */
export function importBundle({ distDir, stamp }: Pick<StoredBuild, "distDir" | "stamp">): Promise<ServerBundle> {
  return import(pathToFileURL(join(distDir, "builds", stamp, BUILD_FILES.bundle)).href);
}

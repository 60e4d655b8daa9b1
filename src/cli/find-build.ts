/**
 * Finds the build to serve, for `skerry start`, `createApp()` and custom servers.
 * @module
 */
import { SetupError } from "../hosts/setup-error.ts";
import { findBuildFolder, readBuild, type StoredBuild } from "../hosts/build/stored-build.ts";
import { nextSays } from "../shared/next-words.ts";

/** The app's current build, if it has one. The compiler loads, to read the config, only if the folders leave a doubt. */
export async function findBuild(root: string): Promise<StoredBuild | undefined> {
  return readBuild(
    findBuildFolder(root) ?? await (await import("../compiler/output/build-folder.ts")).configuredBuildFolder(root),
  );
}

/** The error for an app that has no build. */
export function notBuilt(root: string): SetupError {
  const words = nextSays("Could not find a production build in the build directory.").trim();
  return new SetupError(`There is no build in ${root}. Run "skerry build" first. ${words}`);
}

/**
 * Opens the build of the app in a folder, for `skerry start` and `createApp()`.
 * @module
 */
import type { OpenedBuild, ServerBundle } from "../shared/build.ts";
import { loadEnv } from "./env.ts";
import { SetupError } from "./setup-error.ts";
import { findBuildFolder, importBundle, readBuild, type StoredBuild } from "./stored-build.ts";

/** Reads an app's config to learn its build folder. Callers supply it, since only the compiler can. */
export type AskConfig = (root: string) => Promise<string>;

/** The app's current build, if it has one. The config is read only when the folders leave a doubt. */
export async function findBuild(root: string, askConfig: AskConfig): Promise<StoredBuild | undefined> {
  return readBuild(findBuildFolder(root) ?? await askConfig(root));
}

/** The error for an app that has no build. */
export function notBuilt(root: string): SetupError {
  return new SetupError(`There is no build in ${root}. Run "skerry build" first.`);
}

/** Loads the app's environment, then its bundle unless that is given, and makes the build ready to answer. */
export async function openApp(
  root: string,
  build: Pick<StoredBuild, "distDir" | "stamp">,
  bundle?: ServerBundle,
): Promise<OpenedBuild> {
  loadEnv(root, "production");
  bundle ??= await importBundle(build);
  const { distDir, stamp } = build;
  return bundle.openBuild(bundle.modules, { root, distDir, stamp, installation: import.meta.url });
}

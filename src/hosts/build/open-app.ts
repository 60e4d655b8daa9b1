/**
 * Opens the build of the app in a folder, for `skerry start` and `createApp()`.
 * @module
 */
import type { OpenedBuild, OpenOptions, ServerBundle } from "../../shared/formats/build.ts";
import { loadEnv } from "../env.ts";
import { importBundle, type StoredBuild } from "./stored-build.ts";

/** Loads the app's environment, then its bundle unless that is given, and makes the build ready to answer. */
export async function openApp(
  root: string,
  build: Pick<StoredBuild, "distDir" | "stamp">,
  { bundle, shareStore }: { bundle?: ServerBundle } & Pick<OpenOptions, "shareStore"> = {},
): Promise<OpenedBuild> {
  loadEnv(root, "production");
  bundle ??= await importBundle(build);
  const { distDir, stamp } = build;
  return bundle.openBuild(bundle.modules, { root, distDir, stamp, installation: import.meta.url, shareStore });
}

/**
 * Where an app's builds and caches go.
 * @module
 */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type AppConfig, defaultDistDir } from "./config/load.ts";

/** The build folder. With `output: "export"`, Next.js takes `distDir` for the export's folder instead. */
export function buildFolderOf({ root, config }: { root: string; config: AppConfig }): string {
  if (config.output !== "export" || config.distDir === join(root, ".next")) return config.distDir;
  return resolve(root, defaultDistDir());
}

/** Makes the build folder if there is none, and keeps it out of git. */
export function makeBuildFolder(folder: string): void {
  if (existsSync(folder)) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, ".gitignore"), "*\n");
}

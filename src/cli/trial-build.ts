/**
 * A build that is made only to be looked at. It has a folder of its own, and leaves the app's builds and cache alone.
 * @module
 */
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Build, type BuildOptions, buildProject } from "../compiler/build.ts";
import { loadProject } from "../compiler/toolchains/index.ts";
import { openApp } from "../hosts/build/open-app.ts";
import type { OpenedBuild } from "../shared/formats/build.ts";

/** How to build. */
export interface TrialOptions extends Pick<BuildOptions, "only" | "progress"> {
  onWarning?(message: string): void;
  /** Also make the export or the standalone folder that the config asks for. */
  withTarget?: boolean;
}

/** Builds the app in `dir`, hands the result to `use`, and removes it. */
export async function withTrialBuild<T>(
  dir: string,
  { onWarning, withTarget, ...options }: TrialOptions,
  use: (build: Build, open: () => Promise<OpenedBuild>) => Promise<T>,
): Promise<T> {
  const project = await loadProject(dir, { onWarning });
  // From inside the app, the server's bundle finds its packages.
  const parent = join(project.root, ".skerry");
  const isNew = !existsSync(parent);
  mkdirSync(parent, { recursive: true });
  const distDir = mkdtempSync(join(parent, "trial-"));
  const remove = () => rmSync(isNew ? parent : distDir, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    const output = withTarget ? project.config.output : undefined;
    Object.assign(project.config, { distDir, output, raw: { ...project.config.raw, target: undefined } });
    // An export takes `distDir` for its own folder, and builds where this says.
    process.env.SKERRY_DIST_DIR = distDir;
    process.env.SKERRY_CACHE = "memory";
    const build = await buildProject(project, { ...options, out: output && join(distDir, "target") });
    return await use(build, () => openApp(project.root, { distDir, stamp: build.stamp }));
  } finally {
    remove();
  }
}

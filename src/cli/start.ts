/**
 * `skerry start`: serves whichever target was built.
 * @module
 */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { serveUntilStopped } from "../hosts/lifetime.ts";
import type { Address } from "../hosts/listen/listener.ts";
import { openApp } from "../hosts/build/open-app.ts";
import { SetupError } from "../hosts/setup-error.ts";
import { findBuild, notBuilt } from "./find-build.ts";

/** Serves the app in `dir` until a signal. With `build`, an app that has no build gets one first. */
export async function runStart({ dir, build, ...address }: Address & { dir: string; build?: boolean }): Promise<void> {
  let stored = await findBuild(dir);
  if (!stored && build) {
    await (await import("./build.ts")).runBuild({ dir });
    stored = await findBuild(dir);
  }
  if (!stored) throw notBuilt(dir);
  if (stored.target === "server") return serveUntilStopped(await openApp(dir, stored), address);

  const out = resolve(stored.distDir, stored.out!);
  if (!existsSync(out)) throw new SetupError(`The ${stored.target} build in ${out} is gone. Run "skerry build" again.`);
  if (stored.target === "worker") return (await import("./start-worker.ts")).startWorker({ root: dir, out, address });
  if (stored.target === "static") {
    const { openExport } = await import("../hosts/files/exported.ts");
    return serveUntilStopped(openExport(out, join(stored.distDir, "builds", stored.stamp)), address);
  }
  // A standalone folder holds an app and a build of its own, and its server runs from there.
  process.chdir(out);
  return serveUntilStopped(await openApp(out, { distDir: join(out, ".skerry"), stamp: stored.stamp }), address);
}

/**
 * `skerry start`: serves whichever target was built.
 * @module
 */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { openApp } from "../hosts/build/open-app.ts";
import { readBuild, type StoredBuild } from "../hosts/build/stored-build.ts";
import { type Servable, serveUntilStopped } from "../hosts/lifetime.ts";
import { type Launch, postingOf } from "../hosts/processes/protocol.ts";
import { SERVE_FLAGS, type ServeOptions } from "../hosts/serve-options.ts";
import { SetupError } from "../hosts/setup-error.ts";
import { findBuild, notBuilt } from "./find-build.ts";

/** What `start` is told. */
export interface StartOptions extends ServeOptions {
  dir: string;
  /** The names of the flags that were typed. With "build", an app that has no build gets one first. */
  given: Set<string>;
  /** A build folder to serve in place of the app's own. */
  from?: string;
  launch: Launch;
}

/** Serves the app in `dir` until a signal. */
export async function runStart({ dir, given, from, launch, ...options }: StartOptions): Promise<void> {
  let stored = from ? readBuild(from) : await findBuild(dir);
  if (!stored && given.has("build")) {
    await (await import("./build.ts")).runBuild({ dir });
    stored = await findBuild(dir);
  }
  if (!stored) throw notBuilt(dir);
  const out = resolve(stored.distDir, stored.out ?? ".");
  if (!existsSync(out)) throw new SetupError(`The ${stored.target} build in ${out} is gone. Run "skerry build" again.`);
  if (stored.target !== "worker") return serveUntilStopped(servableOf(dir, stored, out), options, launch);

  const flag = SERVE_FLAGS.find(({ name }) => given.has(name));
  if (flag) {
    throw new SetupError(`--${flag.name} does not apply to a worker build, which runs on workerd. Leave it out.`);
  }
  return (await import("./start-worker.ts")).startWorker({ root: dir, out, address: options });
}

function servableOf(dir: string, { target, distDir, stamp: newest }: StoredBuild, out: string): Servable {
  // A standalone folder holds an app and a build of its own, and its server runs from there.
  const [root, builds] = target === "standalone" ? [out, join(out, ".skerry")] : [dir, distDir];
  const pinned = postingOf()?.stamp;
  const stamp = pinned && existsSync(join(builds, "builds", pinned)) ? pinned : newest;
  return {
    stamp,
    async open(options) {
      if (target === "static") {
        return (await import("../hosts/files/exported.ts")).openExport(out, join(distDir, "builds", stamp));
      }
      if (target === "standalone") process.chdir(out);
      return openApp(root, { distDir: builds, stamp }, options);
    },
  };
}

/**
 * What the bundle of a standalone build exports: that of any build, and a server to run it with.
 * @module
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { AppModules } from "../server/site.ts";
import { openBuild } from "./bundle.ts";
import { loadEnv } from "./env.ts";
import { serveUntilStopped } from "./lifetime.ts";
import { parsePort } from "./listen/index.ts";
import { noteLaunch, postingOf } from "./processes/protocol.ts";
import { SERVE_FLAGS, serveOptionsOf } from "./serve-options.ts";
import { SetupError } from "./setup-error.ts";

export * from "./bundle.ts";

/** Serves the standalone folder `root` on PORT and HOST, with the flags and variables of `skerry start`. */
export async function runStandalone(modules: AppModules, { root, stamp }: { root: string; stamp: string }) {
  try {
    const distDir = join(root, ".skerry");
    const pinned = postingOf()?.stamp ?? stamp;
    const entry = join(distDir, "builds", pinned, "start.mjs");
    if (pinned !== stamp && existsSync(entry)) return void await import(pathToFileURL(entry).href);

    const launch = noteLaunch();
    process.chdir(root);
    process.env.NODE_ENV ||= "production";
    loadEnv(root, "production");
    // HOSTNAME is the name that Next.js reads, and that Dockerfiles written for it set.
    const { PORT, HOST, HOSTNAME } = process.env;
    const address = { port: parsePort(PORT || "3000", "PORT"), host: HOST || HOSTNAME || undefined };
    await serveUntilStopped(
      { stamp, open: (more) => openBuild(modules, { root, distDir, stamp, ...more }) },
      serveOptionsOf(address, readFlags()),
      launch,
    );
  } catch (error) {
    console.error("error:", error instanceof SetupError ? error.message : error);
    process.exit(1);
  }
}

// Other arguments are left to the app.
function readFlags(): Record<string, unknown> {
  if (process.argv.length < 3) return {};
  const options = Object.fromEntries(SERVE_FLAGS.map(({ name }) => [name, { type: "string" as const }]));
  return process.getBuiltinModule("node:util").parseArgs({ options, strict: false }).values;
}

/**
 * What the bundle of a standalone build exports: that of any build, and a server to run it with.
 * @module
 */
import { join } from "node:path";
import type { AppModules } from "../server/site.ts";
import { openBuild } from "./bundle.ts";
import { loadEnv } from "./env.ts";
import { serveUntilStopped } from "./lifetime.ts";
import { parsePort } from "./listen/index.ts";
import { SetupError } from "./setup-error.ts";

export * from "./bundle.ts";

/** Serves the standalone folder `root` on PORT and HOST. */
export async function runStandalone(modules: AppModules, { root, stamp }: { root: string; stamp: string }) {
  try {
    process.chdir(root);
    process.env.NODE_ENV ||= "production";
    loadEnv(root, "production");
    // HOSTNAME is the name that Next.js reads, and that Dockerfiles written for it set.
    const { PORT, HOST, HOSTNAME } = process.env;
    const address = { port: parsePort(PORT || "3000", "PORT"), host: HOST || HOSTNAME || undefined };
    await serveUntilStopped(await openBuild(modules, { root, distDir: join(root, ".skerry"), stamp }), address);
  } catch (error) {
    console.error("error:", error instanceof SetupError ? error.message : error);
    process.exit(1);
  }
}

/**
 * Loads the app's `.env` files when a server starts.
 * @module
 */
import { readFileSync } from "node:fs";
import process from "node:process";
import { type EnvMode, loadEnvFiles } from "../shared/config/env-files.ts";

/** Fills `process.env` from the files in `root`. What the shell set wins. */
export function loadEnv(root: string, mode: EnvMode): void {
  loadEnvFiles(root, mode, { process, readFile: readFileSync }, (file, reason) => new Error(`${file}: ${reason}`));
  process.env.NEXT_RUNTIME ??= "nodejs";
  // A build in this same process has left it behind.
  delete process.env.NEXT_PHASE;
}

/**
 * The three runtimes, and running programs on them.
 * @module
 */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export type Runtime = "deno" | "bun" | "node";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const RUNTIMES: Runtime[] = ["deno", "bun", "node"];

const running: Runtime = "Deno" in globalThis ? "deno" : "Bun" in globalThis ? "bun" : "node";

/** The runtime under test: the one that TEST_RUNTIME names, else the one that runs the tests. */
export const RUNTIME = (process.env.TEST_RUNTIME as Runtime | undefined) || running;

const executables: Partial<Record<Runtime, string>> = { [running]: process.execPath };

/** The runtime's own executable, since npm's wrapper around it would not pass on SIGKILL. */
export function executableOf(runtime: Runtime): string {
  const command = runtime === "node" ? "node" : join(ROOT, "node_modules", ".bin", runtime);
  const args = [runtime === "deno" ? "eval" : "-e", "console.log(process.execPath)"];
  return executables[runtime] ??= execFileSync(command, args, { encoding: "utf8" }).trim();
}

/** The shell command that runs a script. */
export function scriptCommand(runtime: Runtime, script: string): string {
  return `"${executableOf(runtime)}" ${runtime === "deno" ? "run -A " : ""}"${script}"`;
}

/** The shell command that runs Skerry's CLI. */
export function cliCommand(runtime: Runtime = RUNTIME): string {
  return scriptCommand(runtime, join(ROOT, runtime === "node" ? "bin/skerry.js" : "cli.ts"));
}

export const MEMORY_CAP_BYTES = 256 * 2 ** 20;

/** Variables that hold a server's heap to that size. Bun has no hard cap, and only collects as if it had one. */
export const MEMORY_CAP = {
  NODE_OPTIONS: "--max-old-space-size=256",
  DENO_V8_FLAGS: "--max-old-space-size=256",
  BUN_JSC_forceRAMSize: `${MEMORY_CAP_BYTES}`,
};

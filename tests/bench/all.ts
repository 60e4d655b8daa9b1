/**
 * Runs the benchmark with every peer and with Skerry on its three runtimes. Flags are passed on to run.mjs.
 * @module
 */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { cliCommand, executableOf, ROOT, RUNTIMES } from "../support/runtimes.ts";

const { status } = spawnSync(executableOf("node"), [
  join(ROOT, "tests/bench/run.mjs"),
  ...readdirSync(join(ROOT, "tests/bench/peers")).flatMap((peer) => ["--peer", peer]),
  ...RUNTIMES.flatMap((runtime) => ["--cli", `${runtime}=${cliCommand(runtime)}`]),
  ...process.argv.slice(2),
], { stdio: "inherit" });
process.exit(status ?? 1);

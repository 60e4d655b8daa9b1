/**
 * Serves a trial build on loopback, from a process of its own. The build's process has run the app already, so only a
 * new one shows what `skerry start` will do.
 * @module
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Launch } from "../hosts/processes/protocol.ts";
import { commandLine } from "../hosts/processes/spawn.ts";
import { SERVE_FLAGS } from "../hosts/serve-options.ts";
import { SetupError } from "../hosts/setup-error.ts";
import { checkAddress } from "../hosts/listen/index.ts";

const START_MS = 60_000;
const KEPT_CHARACTERS = 200_000;

/** A running server. */
export interface TrialServer {
  port: number;
  /** The end of what it has printed. */
  log(): string;
  stop(): Promise<void>;
}

/** Starts the build in `distDir`. Its pages are cached in memory, away from any store that the app shares. */
export async function serveTrial(root: string, distDir: string, launch: Launch): Promise<TrialServer> {
  const port = await checkAddress({ port: 0, host: "127.0.0.1" });
  const unset = Object.fromEntries(SERVE_FLAGS.map(({ variable }) => [variable, ""]));
  const args = ["start", root, "--from", distDir, "-p", `${port}`, "-H", "127.0.0.1"];
  const child = spawn(process.execPath, [...commandLine(), ...args], {
    cwd: launch.cwd,
    env: { ...launch.env, ...unset, SKERRY_CACHE: "memory" },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const ended = once(child, "exit");
  const kill = () => void child.kill("SIGKILL");
  process.once("exit", kill);
  let log = "";
  const timer = setTimeout(kill, START_MS);
  const isReady = await new Promise<boolean>((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        log = (log + text).slice(-KEPT_CHARACTERS);
        if (text.includes("Skerry is ready at")) resolve(true);
      });
    }
    child.on("close", () => resolve(false));
  });
  clearTimeout(timer);
  if (!isReady) throw new SetupError(`The app builds, but its server does not start.\n${log.trim()}`.trim());
  return { port, log: () => log, stop: () => (kill(), ended.then(() => {})) };
}

/**
 * Starts this program again as a serving process, in the way that lets it share a port on this runtime.
 * @module
 */
import { type ChildProcess, spawn } from "node:child_process";
import cluster from "node:cluster";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Launch, type Posting, WORKER_VARIABLE } from "./protocol.ts";

/** The own servers of Deno and Bun are far quicker than their `node:http`, but only Linux spreads connections over them. */
export const REUSES_PORT: boolean = process.platform === "linux" && ("Deno" in globalThis || "Bun" in globalThis);

/** Returns the function that starts a process. */
export function spawner({ cwd: real, env }: Launch): (posting: Posting) => ChildProcess {
  // The folder may be reached by a link that each deploy points at a new release.
  const cwd = env.PWD && existsSync(env.PWD) && realpathSync(env.PWD) === realpathSync(real) ? env.PWD : real;
  if (!REUSES_PORT) {
    // Connections that the primary hands out would hang if their process died meanwhile, and wait for the primary.
    if (process.platform !== "win32") cluster.schedulingPolicy = cluster.SCHED_NONE;
    cluster.setupPrimary({ cwd });
  }
  return (posting) => {
    const all = { ...env, [WORKER_VARIABLE]: JSON.stringify(posting) };
    // `fork` adds this process's variables, some of which may have come from the `.env` of an earlier build.
    const unset = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
    if (!REUSES_PORT) return cluster.fork({ ...unset, ...all }).on("error", () => {}).process;
    const args = [...commandLine(), ...process.argv.slice(2)];
    const stdio = ["ignore", "inherit", "inherit", "ipc"] as const;
    return spawn(process.execPath, args, { cwd, env: all, stdio: [...stdio], serialization: "json" });
  };
}

/** The arguments with which the runtime starts this program, without the program's own. */
export function commandLine(): string[] {
  const script = process.argv[1];
  return "Deno" in globalThis
    ? ["run", "-A", "--unstable-net", Deno.mainModule.startsWith("file:") ? script : Deno.mainModule]
    : [...process.execArgv, script];
}

/** The cores that this process may use, within a container's quota. */
export function usableCores(): number {
  const file = "/sys/fs/cgroup/cpu.max";
  const [quota, period] = existsSync(file) ? readFileSync(file, "utf8").split(" ").map(Number) : [];
  return Math.min(availableParallelism(), Math.ceil(quota / period) || Infinity);
}

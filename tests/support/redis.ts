/**
 * A real Redis on loopback, which keeps nothing on disk.
 * @module
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort, run, untilListening } from "../conformance/lib/server.mjs";

/** Test options that report a test as skipped on a machine without Redis. In CI it runs, and fails, regardless. */
export const NEEDS_REDIS = {
  skip: !process.env.CI && spawnSync("redis-server", ["--version"]).status !== 0 && "redis-server is not installed",
};

export type RedisServer = Awaited<ReturnType<typeof startRedis>>;

/** `config` is added to its config file. With a `sentinel` line there, it is a sentinel. */
export async function startRedis(config = "") {
  const port = await freePort();
  let job: ReturnType<typeof run>;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    port,
    /** Runs a command through redis-cli, and gives what that printed. */
    cli: (...words: (string | number)[]): string =>
      spawnSync("redis-cli", ["-p", `${port}`, ...words.map(String)], { encoding: "utf8" }).stdout.trim(),
    /** Starts it, empty, on the same port. */
    async start(): Promise<void> {
      const dir = mkdtempSync(join(tmpdir(), "skerry-redis-"));
      const isSentinel = /^sentinel /m.test(config);
      const usual = isSentinel ? "" : 'save ""\nrepl-diskless-sync-delay 0';
      writeFileSync(join(dir, "redis.conf"), `port ${port}\nbind 127.0.0.1\n${usual}\n${config}\n`);
      job = run(`exec redis-server redis.conf ${isSentinel ? "--sentinel" : ""}`, dir);
      job.closed.then(() => rmSync(dir, { recursive: true, force: true }));
      await untilListening(port, job);
    },
    kill: (): Promise<unknown> => job.stop(),
    /** SIGSTOP makes it stall, and SIGCONT lets it go on. */
    signal: (name: NodeJS.Signals) => process.kill(job.child.pid, name),
    [Symbol.asyncDispose]: async () => void await job.stop(),
  };
  await redis.start();
  return redis;
}

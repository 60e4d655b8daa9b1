/**
 * A real Redis on loopback, which keeps nothing on disk.
 * @module
 */
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { freePort, run, untilListening } from "../conformance/lib/server.mjs";

/** Test options that report a test as skipped on a machine without Redis. In CI it runs, and fails, regardless. */
export const NEEDS_REDIS = {
  skip: !process.env.CI && spawnSync("redis-server", ["--version"]).status !== 0 && "redis-server is not installed",
};

export async function startRedis() {
  const port = await freePort();
  let job: ReturnType<typeof run>;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    /** Starts it, empty, on the same port. */
    async start(): Promise<void> {
      job = run(`exec redis-server --port ${port} --bind 127.0.0.1 --save ""`, tmpdir());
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

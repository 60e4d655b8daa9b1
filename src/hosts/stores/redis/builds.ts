/**
 * Clears away the pages of builds that no server runs any more. Each server signs a register while it runs.
 * @module
 */
import type { Line } from "./dial.ts";

/** A build that is being served. */
export interface ServedBuild {
  /** The app's name, which keeps apps that share a Redis from sweeping each other's pages. */
  app: string;
  stamp: string;
}

/** How long a build's pages outlast its last server: time for a restart, or for a quick way back. */
const GRACE_SECONDS = 600;

// The clock is Redis's own, since those of the servers may differ.
const SIGN = `
local now = tonumber(redis.call("TIME")[1])
redis.call("ZADD", KEYS[1], now, ARGV[1])
return redis.call("ZRANGEBYSCORE", KEYS[1], "-inf", now - ARGV[2])`;

/** The key of an app's register. */
function registerOf(prefix: string, { app }: ServedBuild): string {
  return `${prefix}builds:${app}`;
}

/** Notes that the build is in use, and gives the stamps of the earlier builds that are not. */
export async function signRegister(line: Line, prefix: string, build: ServedBuild): Promise<string[]> {
  const register = registerOf(prefix, build);
  const silent = await line.send<Buffer[]>(register, ["EVAL", SIGN, "1", register, build.stamp, `${GRACE_SECONDS}`]);
  // A stamp begins with its time. A later build that is silent may only be scaled to zero.
  return silent!.map(String).filter((stamp) => stamp < build.stamp);
}

/** Deletes the pages of another build of the app, and then its entry. */
export async function sweepBuild(line: Line, prefix: string, build: ServedBuild): Promise<void> {
  const pattern = `${`${prefix}page:${build.stamp}:`.replace(/[\\*?[\]]/g, "\\$&")}*`;
  for (const send of await line.primaries()) {
    let cursor = "0";
    do {
      const [next, keys] = await send<[string, string[]]>(["SCAN", cursor, "MATCH", pattern, "COUNT", "1000"]);
      // One at a time, since a cluster refuses a command whose keys are in different slots.
      await Promise.all(keys.map((key) => send(["UNLINK", key])));
      cursor = next;
    } while (cursor !== "0");
  }
  const register = registerOf(prefix, build);
  await line.send(register, ["ZREM", register, build.stamp]);
}

/**
 * A page store that a fleet shares through Redis: a hash a page, locks that expire, and a channel for changes.
 * @module
 */
import type * as Redis from "redis";
import type { PageStore, StoreWatcher } from "../../../server/cache/store.ts";
import type { CacheOptions } from "../../../shared/config/user-config.ts";
import { DeadlineError, withDeadline } from "../../../shared/deadline.ts";
import { type ServedBuild, signRegister, sweepBuild } from "./builds.ts";
import { dialler, type Line } from "./dial.ts";
import { Link } from "./link.ts";

/** How long a page that is not pinned lasts after it was last read or written. */
const LIFETIME_MS = 7 * 86_400_000;
const BEAT_MS = 15_000;

// A replica refuses the write, and must still give the page.
const GET = `
local life = redis.call("HGET", KEYS[1], "life")
if life then redis.pcall("PEXPIRE", KEYS[1], life) end
return redis.call("HGET", KEYS[1], "page")`;

// A pinned page has no time to live, which keeps it from the volatile-* policies. The user may have no channel rights.
const SET = `
if (tonumber(redis.call("HGET", KEYS[1], "at")) or 0) > tonumber(ARGV[2]) then return 0 end
redis.call("HSET", KEYS[1], "page", ARGV[1], "at", ARGV[2])
if ARGV[3] ~= "" then
  redis.call("HSET", KEYS[1], "life", ARGV[3])
  redis.call("PEXPIRE", KEYS[1], ARGV[3])
end
redis.pcall("PUBLISH", ARGV[4], ARGV[5])
return 1`;

// A lock that has expired may be another server's by now.
const UNLOCK = `if redis.call("GET", KEYS[1]) == ARGV[1] then return redis.call("DEL", KEYS[1]) end`;

/** What the store is told beside the config's options. */
export interface RedisOptions extends CacheOptions {
  /** Without one, the store neither signs the register of builds nor sweeps. */
  build?: ServedBuild;
  /** How often it does both, which also shows a connection that has died in silence. */
  beatMs?: number;
}

/** Connects in the background, and again whenever the connection drops. While it is down, calls reject at once. */
export function createRedisStore(redis: typeof Redis, options: RedisOptions): PageStore {
  const { build, beatMs = BEAT_MS } = options;
  const prefix = `${options.prefix ?? ""}skerry:1:`;
  const channel = `${prefix}changes`;
  const warned = new Set<string>();
  let watcher: StoreWatcher | undefined;
  const link = new Link(dialler(redis, options), { opened, lost: (error) => watcher?.lost(error) });

  function warn(message: string): void {
    if (warned.size < warned.add(message).size) console.warn(`warning: ${message}`);
  }

  async function opened(line: Line, signal: AbortSignal): Promise<void> {
    if (line.policy?.startsWith("allkeys")) {
      warn(`Redis may evict a revalidated page under ${line.policy}. Set maxmemory-policy to volatile-lru.`);
    }
    if (build) {
      // The first sweep waits for a beat, by which time the servers of other builds are back from the same outage.
      const timer = setInterval(() => beat(line, signal, { sweeps: true }), beatMs);
      signal.addEventListener("abort", () => clearInterval(timer));
      beat(line, signal, { sweeps: false });
    }
    if (!watcher) return;
    const hears = await line.subscribe(channel, announce).then(() => true, (error) => {
      if (!/^(?:NOPERM|ERR)\b/.test(error.message)) throw error;
      warn(`Redis refused the channel ${channel}, so pages are checked every 5 s. Allow the user "&${channel}".`);
      return false;
    });
    if (!signal.aborted) watcher?.connected(hears);
  }

  function announce(message: string): void {
    watcher?.changed(message.slice(message.indexOf(" ") + 1), parseFloat(message));
  }

  let isSweeping = false;
  async function beat(line: Line, signal: AbortSignal, { sweeps }: { sweeps: boolean }): Promise<void> {
    try {
      const retired = await withDeadline(signRegister(line, prefix, build!), BEAT_MS, "an answer");
      if (!sweeps || isSweeping || !retired.length) return;
      isSweeping = true;
      await sweepBuild(line, prefix, { ...build!, stamp: retired[0] }).finally(() => isSweeping = false);
    } catch (error) {
      if (signal.aborted) return;
      const { message } = error as Error;
      if (error instanceof DeadlineError || sweeps && message.startsWith("READONLY")) link.drop(error);
      else if (/^NOPERM|^ERR .*can't run/.test(message)) warn(`the pages of old builds stay in Redis (${message}).`);
    }
  }

  function run<T>(script: string, key: string, ...values: (string | Buffer)[]): Promise<T | null> {
    return link.send<T>(key, ["EVAL", script, "1", key, ...values]);
  }

  return {
    get: async (key) => await run<Buffer>(GET, `${prefix}page:${key}`) ?? undefined,

    async set(key, page, { renderedAt, pinned }) {
      const bytes = Buffer.from(page.buffer, page.byteOffset, page.length);
      const life = pinned ? "" : `${LIFETIME_MS}`;
      await run(SET, `${prefix}page:${key}`, bytes, `${renderedAt}`, life, channel, `${renderedAt} ${key}`);
    },

    async lock(key, ms) {
      const name = `${prefix}lock:${key}`;
      const token = crypto.randomUUID();
      if (!await link.send(name, ["SET", name, token, "NX", "PX", String(Math.ceil(ms))])) return;
      return async () => void await run(UNLOCK, name, token);
    },

    watch: (given) => void (watcher = given),

    close() {
      watcher = undefined;
      link.close();
      return Promise.resolve();
    },
  };
}

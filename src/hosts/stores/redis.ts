/**
 * A page store that a fleet shares through Redis: a hash a page, locks that expire, and a channel for changes.
 * @module
 */
import type * as Redis from "redis";
import type { PageStore, StoreWatcher } from "../../server/cache/store.ts";

const PREFIX = "skerry:1:";
const CHANNEL = `${PREFIX}changes`;
const DAY_MS = 86_400_000;
/** How long a page lasts after it was last read or written. This is what clears away old builds. */
const LIFETIME_MS = { pinned: 30 * DAY_MS, other: 7 * DAY_MS };
const MAX_RETRY_MS = 500;

const GET = `
local life = redis.call("HGET", KEYS[1], "life")
if life then redis.call("PEXPIRE", KEYS[1], life) end
return redis.call("HGET", KEYS[1], "page")`;

const SET = `
if (tonumber(redis.call("HGET", KEYS[1], "at")) or 0) > tonumber(ARGV[2]) then return 0 end
redis.call("HSET", KEYS[1], "page", ARGV[1], "at", ARGV[2], "life", ARGV[3])
redis.call("PEXPIRE", KEYS[1], ARGV[3])
return redis.call("PUBLISH", ARGV[4], ARGV[5])`;

// A lock that has expired may be another server's by now.
const UNLOCK = `if redis.call("GET", KEYS[1]) == ARGV[1] then return redis.call("DEL", KEYS[1]) end`;

/** Connects in the background, and again whenever the connection drops. While it is down, calls reject at once. */
export function createRedisStore(redis: typeof Redis, url: string): PageStore {
  const clients: ReturnType<typeof connect>[] = [];
  let watcher: StoreWatcher | undefined;
  let subscribed = false;
  const commands = connect();
  clients.push(commands);
  // The first requests wait for the first try, so that they do not fall back on the build's older pages.
  const tried = new Promise((resolve) => commands.once("ready", resolve).once("error", resolve));

  function connect() {
    const client = redis.createClient({
      url,
      disableOfflineQueue: true,
      socket: { reconnectStrategy: (tries: number) => Math.min(50 * (tries + 1), MAX_RETRY_MS) },
    });
    client.on("error", (error) => watcher?.lost(error)).on("ready", announce);
    client.connect().catch((error) => watcher?.lost(error));
    return client;
  }

  function announce(): void {
    if (subscribed && clients.every((client) => client.isReady)) watcher?.connected();
  }

  async function send<T>(...command: (string | Buffer)[]): Promise<T | null> {
    await tried;
    return commands.sendCommand<T>(command, { typeMapping: { [redis.RESP_TYPES.BLOB_STRING]: Buffer } });
  }

  return {
    get: async (key) => await send<Buffer>("EVAL", GET, "1", `${PREFIX}page:${key}`) ?? undefined,

    async set(key, page, { renderedAt, pinned }) {
      const bytes = Buffer.from(page.buffer, page.byteOffset, page.length);
      const life = String(LIFETIME_MS[pinned ? "pinned" : "other"]);
      await send(
        "EVAL",
        SET,
        "1",
        `${PREFIX}page:${key}`,
        bytes,
        `${renderedAt}`,
        life,
        CHANNEL,
        `${renderedAt} ${key}`,
      );
    },

    async lock(key, ms) {
      const name = `${PREFIX}lock:${key}`;
      const token = crypto.randomUUID();
      if (!await send("SET", name, token, "NX", "PX", String(ms))) return;
      return async () => void await send("EVAL", UNLOCK, "1", name, token);
    },

    watch(given) {
      watcher = given;
      const listener = connect();
      clients.push(listener);
      // Once a subscription has been made, the client renews it by itself.
      listener.on("ready", async () => {
        if (subscribed) return;
        try {
          await listener.subscribe(CHANNEL, (message) => {
            given.changed(message.slice(message.indexOf(" ") + 1), parseFloat(message));
          });
          subscribed = true;
          announce();
        } catch (error) {
          watcher?.lost(error);
        }
      });
    },

    close() {
      watcher = undefined;
      for (const client of clients) if (client.isOpen) client.destroy();
      return Promise.resolve();
    },
  };
}

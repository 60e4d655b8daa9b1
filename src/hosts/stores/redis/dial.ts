/**
 * Makes one attempt to reach the Redis that takes writes, be it a single server, a cluster or what sentinels name.
 * @module
 */
import type * as Redis from "redis";
import type { CacheOptions } from "../../../shared/config/user-config.ts";

/** A command's name and arguments. */
export type Command = (string | Buffer)[];

/** Connections that work, until the first of them fails. */
export interface Line {
  /** `key` picks the node of a cluster. Text in the answer comes as bytes. */
  send<T>(key: string, command: Command): Promise<T | null>;
  /** Ways to send a command to each server that holds keys. */
  primaries(): Promise<(<T>(command: string[]) => Promise<T>)[]>;
  /** Rejects if the user may not hear the channel. */
  subscribe(channel: string, listener: (message: string) => void): Promise<void>;
  /** The server's `maxmemory-policy`, where it tells. */
  policy: string | undefined;
}

/** What one attempt is told, and tells. */
export interface Attempt {
  /** Aborted when its connections are no longer wanted. */
  signal: AbortSignal;
  failed(error: unknown): void;
}

interface Place {
  host: string;
  port: number;
}

type ClientOptions = NonNullable<CacheOptions["client"]>;

const CONNECT_MS = 2000;
const PORTS = { redis: 6379, sentinel: 26379 };

/** Returns the function that makes an attempt. It remembers other servers, for when the one in the URL has gone. */
export function dialler(redis: typeof Redis, given: CacheOptions): (attempt: Attempt) => Promise<Line> {
  const options = optionsOf(given.url ?? "redis://localhost", given.client, PORTS.redis);
  const asBytes = { typeMapping: { [redis.RESP_TYPES.BLOB_STRING]: Buffer } };
  let others: Place[] = [];

  // A server is often named by its address, which its certificate does not have.
  function optionsAt(place?: Place): ClientOptions {
    const { tls, host, servername = /^[\d.]+$|:/.test(host) ? undefined : host } = options.socket;
    const isAddress = !place || /^[\d.]+$|:/.test(place.host);
    return { ...options, socket: { ...options.socket, ...place, ...tls && isAddress && { servername } } };
  }

  return async (attempt) => {
    async function open(how: ClientOptions, isVital = true) {
      attempt.signal.throwIfAborted();
      const client = redis.createClient(how).on("error", () => {});
      attempt.signal.addEventListener("abort", () => client.isOpen && client.destroy());
      await client.connect();
      return isVital ? client.on("error", attempt.failed) : client;
    }

    async function askSentinels({ name, urls, client }: NonNullable<CacheOptions["sentinel"]>): Promise<Place> {
      return await firstOf(urls, async (url) => {
        const sentinel = await open(optionsOf(url, client, PORTS.sentinel), false);
        const found = await sentinel.sendCommand<string[] | null>(["SENTINEL", "GET-MASTER-ADDR-BY-NAME", name]);
        if (!found) throw new Error(`the sentinels know no primary called "${name}"`);
        // The old primary goes on taking writes for some seconds, and they would be lost.
        const onSwitch = (text: string) => text.startsWith(`${name} `) && attempt.failed(new Error("a failover began"));
        await sentinel.subscribe("+switch-master", onSwitch).catch(() => {});
        return { host: found[0], port: Number(found[1]) };
      });
    }

    const places = given.sentinel ? [await askSentinels(given.sentinel)] : [options.socket as Place, ...others];
    let [how, client] = await firstOf(
      places,
      async (place) => [optionsAt(place), await open(optionsAt(place))] as const,
    );
    // INFO counts as dangerous, so a user may lack it. HELLO is always allowed, and tells less.
    const info = String(
      await client.sendCommand(["INFO"]).catch(() => client.sendCommand(["HELLO"]).then(JSON.stringify, () => "")),
    );
    const field = (name: string) => new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1];
    const isCluster = /^cluster_enabled:1|"cluster"/m.test(info);

    if (!isCluster && field("role") === "slave") {
      const primary = { host: field("master_host")!, port: Number(field("master_port")) };
      // Where the primary is out of reach, a replica can still be read.
      const better = await open(optionsAt(primary)).catch(() => undefined);
      if (better) {
        client.destroy();
        [how, client, others] = [optionsAt(primary), better, [primary]];
      }
    }
    const line: Line = {
      send: (_, command) => client.sendCommand(command, asBytes),
      primaries: () => Promise.resolve([(command) => client.sendCommand(command)]),
      // A cluster gives each message to all its nodes, so any of them will do.
      subscribe: async (channel, listener) => await (await open(how)).subscribe(channel, listener),
      policy: field("maxmemory_policy"),
    };
    if (!isCluster) return line;

    const { socket: { host: _, port: __, ...socket }, ...defaults } = optionsAt();
    const cluster = redis.createCluster({
      rootNodes: [how],
      defaults: { ...defaults, socket },
      minimizeConnections: true,
    });
    cluster.on("error", attempt.failed).on("node-error", attempt.failed);
    attempt.signal.throwIfAborted();
    attempt.signal.addEventListener("abort", () => cluster.isOpen && cluster.destroy());
    await cluster.connect();
    others = [...cluster.masters, ...cluster.replicas].map(({ host, port }) => ({ host, port }));
    return {
      ...line,
      send: (key, command) => cluster.sendCommand(key, false, command, asBytes),
      primaries: () =>
        Promise.all(cluster.masters.map(async (node) => {
          const primary = await cluster.nodeClient(node);
          return <T>(command: string[]) => primary.sendCommand<T>(command);
        })),
    };
  };
}

/** The client's options, with the URL taken apart so that they also suit the other servers of its group. */
function optionsOf(url: string, client: ClientOptions = {}, defaultPort: number): ClientOptions {
  const { protocol, hostname, port, username, password, pathname } = new URL(url);
  return {
    ...username && { username: decodeURIComponent(username) },
    ...password && { password: decodeURIComponent(password) },
    ...pathname.length > 1 && { database: Number(pathname.slice(1)) },
    ...client,
    disableOfflineQueue: true,
    socket: {
      host: hostname.replace(/^\[|\]$/g, ""),
      port: Number(port) || defaultPort,
      tls: protocol === "rediss:",
      connectTimeout: CONNECT_MS,
      ...client.socket,
      // The client would return to the same server, which may no longer be the right one.
      reconnectStrategy: false,
    },
  };
}

/** The result for the first item that does not fail, else the first failure. */
async function firstOf<Item, Result>(items: Item[], use: (item: Item) => Promise<Result>): Promise<Result> {
  const failures: unknown[] = [];
  for (const item of items) {
    try {
      return await use(item);
    } catch (error) {
      failures.push(error);
    }
  }
  throw failures[0];
}

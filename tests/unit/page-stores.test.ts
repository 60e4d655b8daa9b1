import { Miniflare } from "miniflare";
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import * as redis from "redis";
import { DiskStore } from "../../src/hosts/stores/disk.ts";
import { createKvStore } from "../../src/hosts/stores/kv.ts";
import { createRedisStore } from "../../src/hosts/stores/redis/index.ts";
import { PageCache } from "../../src/server/cache/page-cache.ts";
import type { PageStore } from "../../src/server/cache/store.ts";
import { eventually, NEEDS_REDIS, startRedis } from "../support/index.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const read = async (store: PageStore, key: string) => new TextDecoder().decode(await store.get(key));
const at = (renderedAt: number, pinned = false) => ({ renderedAt, pinned });

/** What every store promises. The two are separate connections to the same place. */
async function keepsTheContract(one: PageStore, other: PageStore): Promise<void> {
  assert.equal(await one.get("absent"), undefined);

  const everyByte = Uint8Array.from({ length: 300_000 }, (_, i) => i);
  await one.set("binary", everyByte.subarray(7), at(1));
  assert.ok(Buffer.from(everyByte.subarray(7)).equals((await other.get("binary"))!));

  const keys = ["../../up", "a/b", "a%2Fb", "A/b", "é \n\0", "x".repeat(5000)];
  for (const key of keys) await one.set(key, bytes(key), at(1));
  for (const key of keys) assert.equal(await read(other, key), key);

  for (const pinned of [false, true]) {
    await one.set(`order ${pinned}`, bytes("first"), at(10, pinned));
    await other.set(`order ${pinned}`, bytes("third"), at(30, pinned));
    await one.set(`order ${pinned}`, bytes("second"), at(20, pinned));
    assert.equal(await read(one, `order ${pinned}`), "third");
  }
}

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "skerry-test-"));
  return { folder, [Symbol.dispose]: () => rmSync(folder, { recursive: true }) };
}

async function twoOnRedis() {
  const server = await startRedis();
  const stores = [createRedisStore(redis, { url: server.url }), createRedisStore(redis, { url: server.url })];
  async function close(): Promise<void> {
    for (const store of stores) await store.close!();
    await server.kill();
  }
  return { one: stores[0], other: stores[1], [Symbol.asyncDispose]: close };
}

test("the disk store keeps the contract", async () => {
  using disk = scratch();
  await keepsTheContract(new DiskStore(disk.folder), new DiskStore(disk.folder));
});

test("the Redis store keeps the contract", NEEDS_REDIS, async () => {
  await using stores = await twoOnRedis();
  await keepsTheContract(stores.one, stores.other);
});

test("the KV store keeps the contract", async () => {
  const workerd = new Miniflare({ cf: false, modules: true, script: "export default {}", kvNamespaces: ["PAGES"] });
  try {
    const namespace = await workerd.getKVNamespace("PAGES");
    await keepsTheContract(createKvStore(namespace), createKvStore(namespace));
  } finally {
    await workerd.dispose();
  }
});

test("a write that KV refuses for coming within a second of another is made again", async () => {
  const workerd = new Miniflare({ cf: false, modules: true, script: "export default {}", kvNamespaces: ["PAGES"] });
  try {
    const namespace = await workerd.getKVNamespace("PAGES");
    // Miniflare does not have the service's limit, so it is added here.
    let last = 0;
    const store = createKvStore({
      getWithMetadata: (key, type) => namespace.getWithMetadata(key, type),
      put(...given) {
        if (Date.now() - last < 1000) throw new Error("KV PUT failed: 429 Too Many Requests");
        last = Date.now();
        return namespace.put(...given);
      },
    });
    const cache = new PageCache({ stamp: "s", store, strict: true });
    for (const html of ["first", "second"]) {
      const entry = { status: 200, html, data: "{}", headers: {}, revalidate: false, renderedAt: Date.now() };
      await cache.replace("k", () => Promise.resolve(entry));
    }
    assert.match(await read(store, "s:k"), /second/);
  } finally {
    await workerd.dispose();
  }
});

test("a crawl cannot fill the disk, across restarts too, or push out a page that replaced the build's", async () => {
  using disk = scratch();
  const open = () => new DiskStore(disk.folder, { maxBytes: 100_000 });
  await open().set("pinned", bytes("regenerated"), at(1, true));
  for (let start = 0; start < 3; start++) {
    const store = open();
    for (let i = 0; i < 30; i++) await store.set(`${start} ${i}`, new Uint8Array(10_000), at(1));
  }
  assert.ok(readdirSync(disk.folder).reduce((sum, name) => sum + statSync(join(disk.folder, name)).size, 0) < 100_000);
  assert.equal((await open().get("2 29"))?.length, 10_000);
  assert.equal(await read(open(), "pinned"), "regenerated");
});

test("a crawl of small pages is bounded by their number, across restarts too", async () => {
  using disk = scratch();
  const open = () => new DiskStore(disk.folder, { maxPages: 5 });
  await open().set("pinned", bytes("regenerated"), at(1, true));
  for (let start = 0; start < 2; start++) {
    const store = open();
    for (let i = 0; i < 8; i++) await store.set(`${start} ${i}`, bytes("small"), at(1));
  }
  assert.equal(readdirSync(disk.folder).length, 6);
  assert.equal(await open().get("1 2"), undefined);
  assert.equal(await read(open(), "1 3"), "small");
  assert.equal(await read(open(), "pinned"), "regenerated");
});

test("a Redis lock has one holder, expires, and cannot be released by a former holder", NEEDS_REDIS, async () => {
  await using stores = await twoOnRedis();
  const { one, other } = stores;
  const unlock = await one.lock!("held", 60_000);
  assert.equal(await other.lock!("held", 60_000), undefined);
  await unlock!();
  assert.ok(await other.lock!("held", 60_000));

  const former = await one.lock!("brief", 50);
  await eventually(async () => assert.ok(await other.lock!("brief", 60_000)));
  await former!();
  assert.equal(await one.lock!("brief", 60_000), undefined);
});

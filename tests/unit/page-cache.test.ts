import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { CachedPage } from "../../src/server/cache/cached-page.ts";
import { BoundedMap } from "../../src/server/cache/memory.ts";
import { PageCache } from "../../src/server/cache/page-cache.ts";
import type { PageStore } from "../../src/server/cache/store.ts";
import type { PageEntry } from "../../src/shared/formats/manifest.ts";
import { encodePage } from "../../src/shared/formats/stored-page.ts";
import { eventually } from "../support/index.ts";

function entry(html: string, more: Partial<PageEntry> = {}): PageEntry {
  return { status: 200, html, data: "{}", headers: {}, revalidate: false, renderedAt: Date.now(), ...more };
}

const rendering = (html: string, more?: Partial<PageEntry>) => () => Promise.resolve(entry(html, more));
const htmlOf = (page?: CachedPage) => page && new TextDecoder().decode(page.html.body as Uint8Array);
const EXPIRED = { revalidate: 1, renderedAt: 1 };

function mapStore(pages = new Map<string, Uint8Array>()): PageStore {
  return {
    get: (key) => Promise.resolve(pages.get(key)),
    set: (key, page) => Promise.resolve(void pages.set(key, page)),
  };
}

test("memory stays within its bytes, and a crawl does not push out a page in use", () => {
  const memory = new BoundedMap<number>(100);
  memory.set("popular", 0, 10);
  for (let i = 0; i < 1000; i++) {
    assert.equal(memory.get("popular"), 0);
    memory.set(`crawled ${i}`, i, 10);
    assert.ok(memory.size <= 100);
  }
  memory.set("huge", 0, 101);
  assert.deepEqual([memory.get("huge"), memory.keys().length], [undefined, 10]);
});

test("a regeneration that misses its deadline keeps the page, which is tried again later", async () => {
  const cache = new PageCache({ stamp: "s", deadlineMs: 20 });
  const page = await cache.fill("k", rendering("good", EXPIRED));
  await assert.rejects(cache.refresh("k", page, () => new Promise(() => {})), /took more than 0.02 s/);
  assert.equal(htmlOf(cache.layers.get("k")), "good");
  assert.ok(page.staleAt > Date.now() && page.staleAt <= Date.now() + 3000);
});

test("a first render that never ends is refused, and the next request tries again", async () => {
  const cache = new PageCache({ stamp: "s", deadlineMs: 20 });
  await assert.rejects(cache.fill("k", () => new Promise(() => {})), /took more than/);
  assert.equal(htmlOf(await cache.fill("k", rendering("second"))), "second");
});

test("a slow regeneration does not overwrite a revalidation that began after it", async () => {
  const cache = new PageCache({ stamp: "s", store: mapStore() });
  const page = await cache.fill("k", rendering("first", EXPIRED));
  const gate = Promise.withResolvers<PageEntry>();
  const old = entry("read before the edit");
  const slow = cache.refresh("k", page, () => gate.promise);
  await sleep(5);
  await cache.replace("k", rendering("edited"));
  gate.resolve(old);
  await slow;
  assert.equal(htmlOf(await cache.layers.load("k")), "edited");
});

test("a revalidation wins over a page from a server whose clock is ahead", async () => {
  const cache = new PageCache({ stamp: "s" });
  await cache.fill("k", rendering("from the future", { renderedAt: Date.now() + 30_000 }));
  await cache.replace("k", rendering("edited"));
  assert.equal(htmlOf(cache.layers.get("k")), "edited");
});

test("a page with a failed widget never replaces a good one, and alone is kept only briefly", async () => {
  const cache = new PageCache({ stamp: "s" });
  await cache.refresh("k", await cache.fill("k", rendering("good", EXPIRED)), rendering("bad", { degraded: true }));
  await assert.rejects(cache.replace("k", rendering("bad", { degraded: true })), /widget failed/);
  assert.equal(htmlOf(cache.layers.get("k")), "good");
  assert.match((await cache.fill("other", rendering("bad", { degraded: true }))).cacheControl, /^s-maxage=5,/);
});

test("the store's page wins over the build's, which is never written to the store", async () => {
  const pages = new Map<string, Uint8Array>();
  const built = { has: () => true, get: () => encodePage(entry("built", { renderedAt: 1 })) };
  const start = (stamp: string) => new PageCache({ stamp, built, store: mapStore(pages) });
  assert.equal(htmlOf(await start("one").layers.load("k")), "built");
  assert.equal(pages.size, 0);
  await start("one").replace("k", rendering("newer"));
  assert.equal(htmlOf(await start("one").layers.load("k")), "newer");
  assert.equal(htmlOf(await start("another build").layers.load("k")), "built");
});

test("a 404 reaches the store only when it replaces a page", async () => {
  const pages = new Map<string, Uint8Array>();
  const cache = new PageCache({ stamp: "s", store: mapStore(pages) });
  await cache.fill("never", rendering("", { status: 404 }));
  assert.equal(pages.size, 0);
  await cache.refresh("was", await cache.fill("was", rendering("here", EXPIRED)), rendering("", { status: 404 }));
  assert.equal((await new PageCache({ stamp: "s", store: mapStore(pages) }).layers.load("was"))?.status, 404);
});

test("a store that cannot be written costs one warning, and gets the page when it recovers", async () => {
  const pages = new Map<string, Uint8Array>();
  const working = mapStore(pages);
  const store = { ...working, set: () => Promise.reject(new Error("no space left on device")) };
  const cache = new PageCache({ stamp: "s", store });
  const warnings: string[] = [];
  const { warn } = console;
  console.warn = (message) => warnings.push(message);
  try {
    for (const key of ["a", "b", "c"]) assert.equal(htmlOf(await cache.fill(key, rendering(key))), key);
  } finally {
    console.warn = warn;
  }
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /no space left/);
  Object.assign(store, working);
  await cache.layers.load("a");
  assert.deepEqual([...pages.keys()], ["s:a"]);
});

test("a revalidated page outlasts a crawl, and is offered to the store until it is taken", async () => {
  const pages = new Map<string, Uint8Array>();
  const working = mapStore(pages);
  const store = { ...working, set: () => Promise.reject(new Error("down")) };
  const built = {
    has: (key) => key === "k",
    get: (key) => key === "k" ? encodePage(entry("built", EXPIRED)) : undefined,
  };
  const cache = new PageCache({ stamp: "s", store, built, memoryBytes: 10_000, strict: true });
  await assert.rejects(cache.replace("k", rendering("edited")), /did not take the new page/);
  for (let i = 0; i < 20; i++) await cache.fill(`crawled ${i}`, rendering("", { status: 404 }));
  assert.equal(cache.layers.get("k"), undefined);
  Object.assign(store, working);
  await eventually(() => assert.deepEqual([...pages.keys()], ["s:k"]));
  assert.equal(htmlOf(await cache.layers.load("k")), "edited");
});

test("a lock that the store grants too late is given back", async () => {
  const granted = Promise.withResolvers<() => Promise<void>>();
  const released = Promise.withResolvers<string>();
  const cache = new PageCache({ stamp: "s", store: { ...mapStore(), lock: () => granted.promise } });
  assert.equal(htmlOf(await cache.fill("k", rendering("served"))), "served");
  granted.resolve(() => Promise.resolve(released.resolve("released")));
  assert.equal(await released.promise, "released");
});

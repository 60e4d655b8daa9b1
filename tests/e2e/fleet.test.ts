import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "redis";
import { ARTICLES, publish, rendersOf, revalidate, textOf } from "../support/articles.ts";
import {
  type App,
  eventually,
  NEEDS_REDIS,
  RUNTIMES,
  serveApp,
  type Server,
  startRedis,
  writeApp,
} from "../support/index.ts";

describe("three servers, one on each runtime, and one Redis", NEEDS_REDIS, () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let app: App;
  let servers: Server[] = [];

  const textsOf = (name: string) => Promise.all(servers.map((server) => textOf(server, name)));
  const allShow = (name: string, text: string) =>
    eventually(async () => assert.deepEqual(await textsOf(name), [text, text, text]));
  const countIn = (server: Server, pattern: RegExp) => server.log().match(pattern)?.length ?? 0;

  /** Keeps every server busy with `path` while `during` runs. One failed request fails the test. */
  async function underLoad(path: (n: number) => string, during: () => Promise<unknown>): Promise<void> {
    let running = true;
    let sent = 0;
    const visitors = [...servers, ...servers].map(async (server) => {
      for (; running; await sleep(10)) await textOf(server, path(sent++));
    });
    await Promise.all([...visitors, during().finally(() => running = false)]);
    assert.ok(sent > visitors.length);
  }

  before(async () => {
    redis = await startRedis();
    app = writeApp(ARTICLES, { env: { SKERRY_CACHE: redis.url } });
    await app.build();
    servers = await Promise.all(RUNTIMES.map((runtime) => serveApp(app, { runtime })));
  });

  after(async () => {
    for (const server of servers) await server.close();
    await redis.kill();
    app.remove(".");
  });

  test("a new page, and later an expired one under load, is rendered once for all", async () => {
    publish(app, "busy", { text: "First", revalidate: 2, delay: 300 });
    assert.deepEqual(await textsOf("busy"), ["First", "First", "First"]);
    assert.equal(rendersOf(app, "busy"), 1);
    publish(app, "busy", { text: "Second", delay: 300 });
    await underLoad(() => "busy", () => allShow("busy", "Second").then(() => sleep(1500)));
    assert.equal(rendersOf(app, "busy"), 2);
  });

  test("a revalidation on one server is pushed to all", async () => {
    await allShow("built", "From the build");
    publish(app, "built", { text: "Revalidated" });
    await revalidate(servers[0], "built");
    await sleep(1000);
    assert.deepEqual(await textsOf("built"), ["Revalidated", "Revalidated", "Revalidated"]);
  });

  test("a server that starts takes the newer page, not its build's", async () => {
    for (const server of servers) {
      await server.restart();
      assert.equal(await textOf(server, "built"), "Revalidated");
    }
  });

  test("a hit sends nothing to Redis", async () => {
    const client = await createClient({ url: redis.url }).connect();
    const commands = async () => Number(/total_commands_processed:(\d+)/.exec(await client.info("stats"))![1]);
    await sleep(300);
    const earlier = await commands();
    for (let i = 0; i < 20; i++) await textsOf("built");
    const later = await commands();
    client.destroy();
    assert.equal(later - earlier, 1);
  });

  test("no request fails while Redis is killed and restarted, it is logged once, and sharing resumes", async () => {
    const NEW_PAGES = 200;
    for (let i = 0; i < NEW_PAGES; i++) publish(app, `new-${i}`, { text: "New", revalidate: 1 });
    await underLoad((n) => n % 3 ? "built" : `new-${n % NEW_PAGES}`, async () => {
      await redis.kill();
      await sleep(1200);
      publish(app, "built", { text: "Edited in the outage" });
      await revalidate(servers[1], "built");
      await redis.start();
      await allShow("built", "Edited in the outage");
    });
    for (const server of servers) {
      assert.deepEqual([countIn(server, /store is failing/g), countIn(server, /works again/g)], [1, 1], server.log());
    }
    publish(app, "built", { text: "Edited after it" });
    await revalidate(servers[2], "built");
    await allShow("built", "Edited after it");
  });

  test("pages are served while Redis stalls, and shared when it goes on", async () => {
    redis.signal("SIGSTOP");
    publish(app, "stalled", { text: "Served" });
    await allShow("stalled", "Served");
    redis.signal("SIGCONT");
    for (const server of servers) assert.equal(countIn(server, /store is failing/g), 2);
    publish(app, "stalled", { text: "Shared" });
    await revalidate(servers[0], "stalled");
    await eventually(async () => assert.deepEqual(await textsOf("stalled"), ["Shared", "Shared", "Shared"]), 20_000);
  });

  test("a server starts and serves while Redis is down", async () => {
    await redis.kill();
    await servers[0].restart();
    assert.equal(await textOf(servers[0], "built"), "From the build");
    await redis.start();
    await allShow("built", "Edited after it");
  });
});

import assert from "node:assert/strict";
import { Agent, get } from "node:http";
import { text } from "node:stream/consumers";
import { after, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ARTICLES, publish, rendersOf, revalidate, textOf } from "../support/articles.ts";
import { type App, eventually, RUNTIMES, scriptCommand, serveApp, type Server, writeApp } from "../support/index.ts";

const FILES = {
  ...ARTICLES,
  "pages/api/who.js":
    `export default (req, res) => void setTimeout(() => res.send(process.pid + " " + EDITION), req.query.ms ?? 0);
    const EDITION = process.env.NEXT_PUBLIC_EDITION;`,
  "instrumentation.js": `import { existsSync } from "node:fs";
    export function register() { if (existsSync("broken")) throw new Error("No database"); }`,
};
const SLOW_MS = 40_000;
const CLIENTS = 8;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Asks on new connections until `count` processes have answered. */
async function pidsOf(server: Server, count = 2): Promise<number[]> {
  const pids = new Set<number>();
  await eventually(async () => {
    for (const { text } of await Promise.all([1, 2, 3, 4].map(() => server.get("/api/who")))) pids.add(parseInt(text));
    assert.equal([...pids].filter(isAlive).length, count);
  }, SLOW_MS);
  return [...pids].filter(isAlive);
}

/** Keeps requests coming while `during` runs, half of them on kept connections. Gives the failures. */
async function underLoad({ origin }: Server, during: () => Promise<unknown>): Promise<string[]> {
  const failures: string[] = [];
  let running = true;
  let answered = 0;
  const clients = Array.from({ length: CLIENTS }, async (_, i) => {
    const agent = new Agent({ keepAlive: i % 2 === 0 });
    while (running) {
      await new Promise((resolve, reject) => {
        get(
          `${origin}/api/who?ms=5`,
          { agent },
          (res) => res.statusCode === 200 ? resolve(text(res)) : reject(res.statusCode),
        )
          .on("error", reject);
      }).then(() => answered++, (error) => failures.push(String(error)));
    }
    agent.destroy();
  });
  await sleep(200);
  await Promise.all([...clients, during().finally(() => running = false)]);
  assert.ok(answered > CLIENTS);
  return failures;
}

const editionOf = async (server: Server) => (await server.get("/api/who")).text.split(" ")[1];

async function moveTo(server: Server, edition: string): Promise<void> {
  const old = await pidsOf(server);
  const failures = await underLoad(server, async () => {
    process.kill(server.pid(), "SIGHUP");
    await eventually(() => assert.deepEqual(old.filter(isAlive), []), SLOW_MS);
  });
  assert.deepEqual(failures, []);
  assert.equal(await editionOf(server), edition);
}

for (const runtime of RUNTIMES) {
  describe(`two processes on ${runtime}`, () => {
    let app: App;
    let server: Server;

    before(async () => {
      app = writeApp(FILES, { runtime });
      await app.build("", { NEXT_PUBLIC_EDITION: "first" });
      // One runtime has no disk store, for which the primary then stands in.
      server = await serveApp(app, { flags: "--workers 2", env: { SKERRY_CACHE: runtime === "deno" ? "memory" : "" } });
      await pidsOf(server);
    });
    after(() => server.close().finally(() => app.remove(".")));

    const textsOf = async (name: string) =>
      new Set(await Promise.all(Array.from({ length: 16 }, () => textOf(server, name))));

    test("render a page once, and all have a revalidation by the time that it resolves", async () => {
      publish(app, "busy", { text: "First", revalidate: 2, delay: 200 });
      assert.deepEqual([await textsOf("busy"), rendersOf(app, "busy")], [new Set(["First"]), 1]);
      publish(app, "busy", { text: "Second", delay: 200 });
      await eventually(async () => assert.deepEqual(await textsOf("busy"), new Set(["Second"])));
      assert.equal(rendersOf(app, "busy"), 2);
      await textsOf("built");
      publish(app, "built", { text: "Revalidated" });
      await revalidate(server, "built");
      assert.deepEqual(await textsOf("built"), new Set(["Revalidated"]));
    });

    test("one that is killed fails only what it held, and is replaced by one on the same build", async () => {
      await app.build("", { NEXT_PUBLIC_EDITION: "second" });
      const [victim, other] = await pidsOf(server);
      const failures = await underLoad(server, async () => {
        process.kill(victim, "SIGKILL");
        await eventually(() => assert.match(server.log(), /ended \(SIGKILL\), and another/));
        assert.ok((await pidsOf(server)).includes(other));
      });
      assert.ok(failures.length <= CLIENTS, failures.join());
      assert.deepEqual(await textsOf("built"), new Set(["Revalidated"]));
      for (let i = 0; i < 16; i++) assert.equal(await editionOf(server), "first");
    });

    test("SIGHUP keeps them if the new ones cannot start", async () => {
      app.write("broken", "");
      process.kill(server.pid(), "SIGHUP");
      await eventually(() => assert.match(server.log(), /No database.*the old ones go on/s), SLOW_MS);
      app.remove("broken");
      assert.equal(await editionOf(server), "first");
    });

    test("SIGHUP moves to the new build, and no request fails", () => moveTo(server, "second"));

    test("a second server on the port is refused", async () => {
      const { code, output } = await app.cli(`start -p ${server.port} -H 127.0.0.1 --workers 2`);
      assert.deepEqual([code, /already in use/.test(output)], [1, true]);
    });

    test("SIGTERM drains them all", async () => {
      const pids = await pidsOf(server);
      const slow = Promise.all(Array.from({ length: 8 }, () => server.get("/api/who?ms=1500")));
      await sleep(700);
      assert.equal(await server.signal("SIGTERM"), 0);
      assert.deepEqual([...new Set((await slow).map(({ status }) => status))], [200]);
      assert.deepEqual(pids.filter(isAlive), []);
    });
  });
}

test("a standalone server has processes too, which move to a new build and end with their primary", async () => {
  using app = writeApp(FILES);
  await app.build("--target standalone", { NEXT_PUBLIC_EDITION: "first" });
  const start = (runtime) => `${scriptCommand(runtime, ".skerry/standalone/server.js")} --workers 2`;
  const servers: Server[] = [];
  try {
    for (const runtime of RUNTIMES) servers.push(await serveApp(app, { command: start(runtime) }));
    for (const server of servers) await pidsOf(server);
    await app.build("--target standalone", { NEXT_PUBLIC_EDITION: "second" });
    for (const server of servers) {
      await moveTo(server, "second");
      await pidsOf(server);
      // The output closes only when the last process has ended.
      await server.signal("SIGKILL");
    }
  } finally {
    for (const server of servers) await server.close();
  }
});

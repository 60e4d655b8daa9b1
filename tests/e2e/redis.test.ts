import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import * as client from "redis";
import { createRedisStore } from "../../src/hosts/stores/redis/index.ts";
import { ARTICLES, publish, revalidate, textOf } from "../support/articles.ts";
import {
  type App,
  eventually,
  freePort,
  NEEDS_REDIS,
  type RedisServer,
  type Runtime,
  serveApp,
  type Server,
  startRedis,
  writeApp,
} from "../support/index.ts";

const SLOW_MS = 30_000;

describe("two servers and a Redis that is not simple", NEEDS_REDIS, () => {
  let app: App;

  before(async () => {
    app = writeApp({ ...ARTICLES, "next.config.js": 'exports.cache = JSON.parse(process.env.CACHE ?? "{}");' });
    await app.build();
  });
  after(() => app.remove("."));

  const serve = (cache: object, runtime: Runtime) => serveApp(app, { runtime, env: { CACHE: JSON.stringify(cache) } });
  const shows = (server: Server, name: string, text: string) =>
    eventually(async () => assert.equal(await textOf(server, name), text), SLOW_MS);

  /** Edits an article, revalidates it on one server, and waits for the other to show it. */
  async function reaches(one: Server, other: Server, text: string, name = "built"): Promise<void> {
    publish(app, name, { text });
    await revalidate(one, name);
    await shows(other, name, text);
  }

  async function startReplica(primary: RedisServer): Promise<RedisServer> {
    const replica = await startRedis(`replicaof 127.0.0.1 ${primary.port}`);
    await eventually(() => assert.match(replica.cli("INFO"), /master_link_status:up/), SLOW_MS);
    return replica;
  }

  /** Three primaries and a replica of the first. */
  async function startCluster() {
    const nodes: RedisServer[] = [];
    for (const slots of [[0, 5460], [5461, 10922], [10923, 16383], undefined]) {
      const bus = await freePort();
      const node = await startRedis(`cluster-enabled yes\ncluster-port ${bus}\ncluster-node-timeout 1500`);
      if (slots) node.cli("CLUSTER", "ADDSLOTSRANGE", ...slots);
      for (const earlier of nodes) earlier.cli("CLUSTER", "MEET", "127.0.0.1", node.port, bus);
      nodes.push(node);
    }
    await eventually(() => assert.equal(nodes[3].cli("CLUSTER", "REPLICATE", nodes[0].cli("CLUSTER", "MYID")), "OK"));
    await eventually(() => {
      assert.match(nodes[3].cli("INFO"), /master_link_status:up/);
      for (const node of nodes) {
        assert.match(node.cli("CLUSTER", "INFO") + node.cli("CLUSTER", "NODES"), /state:ok.*slave/s);
      }
    }, SLOW_MS);
    return { nodes, [Symbol.asyncDispose]: async () => void await Promise.all(nodes.map((node) => node.kill())) };
  }

  test("when the primary is demoted, pages are still read, and writes follow it to the new one", async () => {
    await using first = await startRedis();
    await using second = await startReplica(first);
    await using one = await serve({ url: first.url }, "bun");
    await using other = await serve({ url: first.url }, "node");
    await reaches(one, other, "Before");
    await reaches(one, other, "Not built", "extra");
    first.cli("WAIT", 1, 2000);
    second.cli("REPLICAOF", "NO", "ONE");

    first.cli("REPLICAOF", "127.0.0.1", await freePort());
    publish(app, "extra", { text: "Rendered again" });
    await using third = await serve({ url: first.url }, "deno");
    assert.deepEqual([await textOf(third, "built"), await textOf(third, "extra")], ["Before", "Not built"]);

    first.cli("REPLICAOF", "127.0.0.1", second.port);
    await reaches(one, other, "After");
    await shows(third, "built", "After");
  });

  test("a cluster is found from the URL of one node, and outlives that node", async () => {
    await using cluster = await startCluster();
    const [first, ...rest] = cluster.nodes;
    await using one = await serve({ url: first.url, strict: true }, "deno");
    await using other = await serve({ url: first.url }, "bun");
    const names = Array.from({ length: 24 }, (_, i) => `slot-${i}`);
    for (const name of names) {
      publish(app, name, { text: "Old" });
      await textOf(other, name);
      await reaches(one, other, "New", name);
    }
    assert.ok(cluster.nodes.every((node) => Number(node.cli("DBSIZE")) > 0));
    assert.doesNotMatch(one.log() + other.log(), /warning/);

    await first.kill();
    await eventually(() => assert.match(rest[2].cli("ROLE"), /^master/), SLOW_MS);
    for (const name of names) await eventually(() => reaches(one, other, "Newer", name), SLOW_MS);
  });

  test("sentinels name the primary, and the next one when it dies", async () => {
    await using primary = await startRedis();
    await using replica = await startReplica(primary);
    await using sentinel = await startRedis(
      `sentinel monitor main 127.0.0.1 ${primary.port} 1\nsentinel down-after-milliseconds main 1000`,
    );
    const cache = { sentinel: { name: "main", urls: [`redis://127.0.0.1:${await freePort()}`, sentinel.url] } };
    await using one = await serve(cache, "node");
    await using other = await serve(cache, "bun");
    await textOf(other, "built");
    await reaches(one, other, "Before");
    await eventually(
      () => assert.match(sentinel.cli("SENTINEL", "REPLICAS", "main"), /master-link-status\nok/),
      SLOW_MS,
    );
    await primary.kill();
    await reaches(one, other, "After");
    assert.match(replica.cli("ROLE"), /^master/);
  });

  test("a user with no channel rights is warned once, and polls", async () => {
    await using redis = await startRedis("user web on >secret ~* +@all -@dangerous");
    const cache = { url: `redis://web:secret@127.0.0.1:${redis.port}`, strict: true };
    await using one = await serve(cache, "bun");
    await using other = await serve(cache, "deno");
    await textOf(other, "built");
    await reaches(one, other, "Polled");
    assert.deepEqual(other.log().match(/warning: \w+ \w+/g), ["warning: Redis refused"]);
  });

  test("volatile-lru evicts other pages, but not one that replaced the build's", async () => {
    await using redis = await startRedis("maxmemory 4mb\nmaxmemory-policy volatile-lru");
    await using one = await serve({ url: redis.url }, "bun");
    await reaches(one, one, "Pinned");
    for (let i = 0; i < 60; i++) {
      publish(app, `large-${i}`, { text: "Large", size: 50_000 });
      await textOf(one, `large-${i}`);
    }
    assert.match(redis.cli("INFO"), /evicted_keys:[1-9]/);
    await one.restart();
    assert.equal(await textOf(one, "built"), "Pinned");
  });

  test("a page that Redis refused is offered until it is taken, and strict says so", async () => {
    await using redis = await startRedis();
    await using strict = await serve({ url: redis.url, strict: true }, "bun");
    await using other = await serve({ url: redis.url }, "node");
    await textOf(other, "built");
    redis.cli("CONFIG", "SET", "maxmemory", 1);
    publish(app, "built", { text: "Owed" });
    await assert.rejects(revalidate(strict, "built"), /gave 500/);
    await eventually(() => assert.match(strict.log(), /did not take the new page/));
    redis.cli("CONFIG", "SET", "maxmemory", 0);
    await shows(other, "built", "Owed");
  });

  test("the config gives a prefix, and the certificate to trust", async () => {
    const [key, cert] = [join(app.dir, "key.pem"), join(app.dir, "cert.pem")];
    const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=redis -addext subjectAltName=IP:127.0.0.1";
    const extension = ["-addext", "basicConstraints=critical,CA:FALSE"];
    execFileSync("openssl", [...request.split(" "), ...extension, "-keyout", key, "-out", cert], { stdio: "ignore" });
    const port = await freePort();
    await using redis = await startRedis(
      `tls-port ${port}\ntls-cert-file ${cert}\ntls-key-file ${key}\ntls-auth-clients no`,
    );
    const cache = {
      url: `rediss://127.0.0.1:${port}`,
      prefix: "shop:",
      client: { socket: { ca: app.read("cert.pem") } },
    };
    await using one = await serve(cache, "node");
    await using other = await serve(cache, "deno");
    await textOf(other, "built");
    await reaches(one, other, "Over TLS");
    assert.deepEqual(redis.cli("KEYS", "*").split("\n").filter((name) => !name.startsWith("shop:skerry:1:")), []);
  });

  test("an option that does not exist stops the start", async () => {
    const { code, output } = await app.cli("start -p 0 -H 127.0.0.1", { CACHE: '{ "prefixx": "a" }' });
    assert.equal(code, 1);
    assert.match(output, /not "prefixx"/);
  });

  test("a build's pages go ten minutes after its last server, unless it is a later build or another app's", async () => {
    await using redis = await startRedis();
    const builds = [["shop", "a-gone"], ["shop", "b-running"], ["shop", "d-later"], ["blog", "a-other"]];
    for (const [name, stamp] of builds) {
      const store = createRedisStore(client, { url: redis.url, build: { app: name, stamp } });
      await store.set(`${stamp}:/`, new Uint8Array(1), { renderedAt: 1, pinned: true });
      await store.close!();
      if (stamp !== "b-running") redis.cli("ZINCRBY", `skerry:1:builds:${name}`, -601, stamp);
    }
    const store = createRedisStore(client, { url: redis.url, build: { app: "shop", stamp: "c-new" }, beatMs: 50 });
    await eventually(() => assert.equal(redis.cli("ZSCORE", "skerry:1:builds:shop", "a-gone"), "")).finally(
      store.close,
    );
    const left = redis.cli("KEYS", "*page*").split("\n").map((key) => key.split(":")[3]);
    assert.deepEqual(left.sort(), ["a-other", "b-running", "d-later"]);
  });
});

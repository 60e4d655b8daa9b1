import { Miniflare } from "miniflare";
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { makeDistIfStale } from "../../bin/make-dist.js";
import { type App, executableOf, ROOT, RUNTIMES, scriptCommand, serveApp, writeApp } from "../support/index.ts";

const DENO_SERVE = `"${executableOf("deno")}" serve -A --host 127.0.0.1 --port $PORT`;
let blog: App;

/** A copy of an example, with the checkout as its installed Skerry. */
function example(name: string): App {
  const app = writeApp({}, { from: join(ROOT, "examples", name) });
  mkdirSync(join(app.dir, "node_modules/@hono"), { recursive: true });
  symlinkSync(ROOT, join(app.dir, "node_modules/skerry"));
  for (const name of ["hono", "@hono/node-server"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(app.dir, "node_modules", name));
  }
  return app;
}

before(async () => {
  await makeDistIfStale();
  blog = example("blog");
  await blog.build();
});
after(() => blog.remove("."));

test("a Deno entry that imports createApp from mod.ts serves the example", async () => {
  blog.write("entry.ts", `import { createApp } from "${join(ROOT, "mod.ts")}";\nexport default createApp();`);
  await using server = await serveApp(blog, { command: `${DENO_SERVE} entry.ts` });
  const page = await server.open("/");
  const title = await page.title();
  await page.click('main a[href^="/"]');
  await page.waitForFunction((home: string) => document.title !== home, title);
  assert.deepEqual([page.reloads(), page.errors], [0, []]);
  assert.equal((await server.get("/no/such/page")).status, 404);
});

test("a build that is given with the wrong folder is refused with the fix", async () => {
  blog.write(
    "lost.ts",
    `import { createApp } from "${join(ROOT, "mod.ts")}";
    import * as build from "./.skerry/build.mjs";
    export default createApp({ build, dir: "pages" });`,
  );
  await using server = await serveApp(blog, { command: `${DENO_SERVE} lost.ts` });
  assert.equal((await server.get("/")).status, 500);
  assert.match(server.log(), /pages.\.skerry is not there\. Give it the app's folder as "dir"/);
});

for (const runtime of RUNTIMES) {
  test(`on ${runtime}, the example can be mounted in a Hono app with middleware in front`, async () => {
    blog.write(
      "mounted.mjs",
      `import { serve } from "@hono/node-server";
      import { Hono } from "hono";
      import { basicAuth } from "hono/basic-auth";
      import { createApp } from "skerry";
      const { fetch } = new Hono()
        .use(async (c, next) => { c.header("x-before", "1"); await next(); c.header("x-after", "1"); })
        .get("/health", (c) => c.text("ok"))
        .use(basicAuth({ username: "ada", password: "tides" }))
        .route("/", createApp());
      (globalThis.Bun?.serve ?? ((options) => globalThis.Deno?.serve(options, fetch) ?? serve(options)))(
        { fetch, port: Number(process.env.PORT), hostname: "127.0.0.1" },
      );`,
    );
    await using server = await serveApp(blog, { command: scriptCommand(runtime, "mounted.mjs") });
    assert.deepEqual([(await server.get("/health")).text, (await server.get("/")).status], ["ok", 401]);
    const authorization = `Basic ${btoa("ada:tides")}`;
    const { status, headers, $ } = await server.get("/", { headers: { authorization } });
    assert.deepEqual([status, headers["x-before"], headers["x-after"]], [200, "1", "1"]);
    const styles = await server.get($("link[rel=stylesheet]").getAttribute("href"), { headers: { authorization } });
    assert.match(styles.headers["content-type"], /^text\/css/);
  });
}

test("the deploy example runs from its Deno entry, its Dockerfile's commands and its worker", async () => {
  using app = example("deploy");
  await app.build();
  const [, built] = /^RUN npx skerry build (.*) --out \/site$/m.exec(app.read("Dockerfile"))!;
  const [runtime, script] = JSON.parse(/^CMD (.*)$/m.exec(app.read("Dockerfile"))![1]);
  await app.build(`${built} --out site`);
  for (
    const [command, name] of [
      [`${DENO_SERVE} main.ts`, /Deno/],
      [scriptCommand("deno", "main.ts"), /Deno/],
      [`env DENO_SERVE_ADDRESS=tcp:127.0.0.1:$PORT PORT=1 ${scriptCommand("deno", "main.ts")}`, /Deno/],
      [scriptCommand("bun", "main.ts"), /Bun/],
      [scriptCommand(runtime, `site/${script}`), /Bun/],
    ] as const
  ) {
    await using server = await serveApp(app, { command });
    assert.equal((await server.get("/api/refresh", { method: "POST" })).status, 303, server.log());
    assert.match((await server.get("/")).$("h1").textContent, name);
    assert.doesNotMatch(server.log(), /error|in use/i);
  }

  await app.build("--target worker");
  const config = JSON.parse(app.read("wrangler.json"));
  const workerd = new Miniflare({
    cf: false,
    modulesRoot: app.dir,
    modules: [config.main, ".skerry/worker/worker.js"].map((file) => ({ type: "ESModule", path: join(app.dir, file) })),
    compatibilityDate: config.compatibility_date,
    compatibilityFlags: config.compatibility_flags,
    kvNamespaces: [config.kv_namespaces[0].binding],
    assets: {
      directory: join(app.dir, config.assets.directory),
      binding: "ASSETS",
      routerConfig: { has_user_worker: true },
    },
  });
  try {
    const origin = await workerd.ready;
    assert.equal(await (await fetch(`${origin}healthz`)).text(), "ok");
    assert.match(await (await fetch(`${origin}api/refresh`, { method: "POST" })).text(), /Cloudflare-Workers/);
  } finally {
    await workerd.dispose();
  }
});

import assert from "node:assert/strict";
import { renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { buildSite, eventually, ROOT, RUNTIME, serveApp, type Site, writeApp } from "../support/index.ts";
import { scriptCommand } from "../support/runtimes.ts";

const heading = (text: string) => `export default () => <h1>${text}</h1>;`;
const json = (code: string, value: string) => `${code}\nexport default async (req, res) => res.json(${value});`;
const soon = (check: () => Promise<void>) => eventually(check, 15_000);

describe("an app in development", () => {
  let site: Site;
  const see = (path: string, text: string) =>
    soon(async () => assert.equal((await site.get(path)).$("h1")?.textContent, text));
  const gone = (path: string) => soon(async () => assert.equal((await site.get(path)).status, 404));

  before(async () => {
    site = await buildSite({
      ".env": "NEXT_PUBLIC_PORT=Oban\nSECRET=hunter2",
      "next.config.js": 'module.exports = { allowedDevOrigins: ["*.harbour.test"] };',
      "pages/index.js": heading("{process.env.NEXT_PUBLIC_PORT}"),
      "pages/broken.js": "export default () => <h1>",
      "lib/unused.js": 'export const key = "never imported";',
      "lib/store.js": "export const store = { visits: 0 };",
      "pages/api/visit.js": json('import { store } from "../../lib/store";', "{ visits: ++store.visits }"),
      "pages/posts/[id].js": `import { readFileSync } from "node:fs";
        export const getStaticPaths = () => ({ paths: readFileSync("paths.txt", "utf8").split(" "), fallback: false });
        export const getStaticProps = ({ params }) => ({ props: params });
        export default ({ id }) => <h1>{id}</h1>;`,
      "paths.txt": "/posts/a",
      "node_modules/modern/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/modern/index.js": 'export default await Promise.resolve("esm");',
      "node_modules/classic/package.json": "{}",
      "node_modules/classic/index.js": 'exports.kind = "cjs";',
      "node_modules/react-kit/package.json": '{ "sideEffects": ["*.setup.js"] }',
      "node_modules/react-kit/index.js":
        'import "./kit.setup.js"; export * from "./used.js"; export * from "./unused.js";',
      "node_modules/react-kit/kit.setup.js": 'globalThis.kit = "set up"; export {};',
      "node_modules/react-kit/used.js": "export const used = globalThis.kit; globalThis.isLoaded = true;",
      "node_modules/react-kit/unused.js": 'export const unused = 1; throw new Error("it ran");',
      "pages/api/barrel.js": json(
        'import { used } from "react-kit"; const { isLoaded } = globalThis;',
        "[used, isLoaded]",
      ),
      "lib/awaits.js": 'export let steps = await Promise.resolve("a");\nfor await (const step of ["b"]) steps += step;',
      "lib/a.js": 'import { b } from "./b";\nexport function a() { return "a"; }\nexport const ab = () => b;',
      "lib/b.js": 'import { a } from "./a";\nexport const b = a() + "b";',
      "locales/de.json": '{ "sea": "Meer" }',
      "pages/api/modules.js": json(
        `import modern from "modern"; import { kind } from "classic"; import { steps } from "../../lib/awaits";
        import { ab } from "../../lib/a";`,
        "[modern, kind, steps, ab(), (await import(`../../locales/${req.query.l}.json`)).default.sea, import.meta.url.slice(-10)]",
      ),
    }, { dev: true });
  });
  after(() => site.close());

  test("compiles only what is asked for, and logs one line a request", async () => {
    await see("/", "Oban");
    await soon(() => Promise.resolve(assert.match(site.log(), /^GET \/ 200 [\d.]+ m?s$/m)));
    assert.doesNotMatch(site.log(), /broken/);
    assert.equal((await site.get("/broken")).status, 500);
  });

  test("runs packages, cycles, top-level await and imports by pattern as a build does", async () => {
    assert.deepEqual((await site.get("/api/modules?l=de")).json(), ["esm", "cjs", "ab", "ab", "Meer", "modules.js"]);
    site.write("locales/fr.json", '{ "sea": "mer" }');
    await soon(async () => assert.equal((await site.get("/api/modules?l=fr")).json()[4], "mer"));
  });

  test("does not run the unused part of a package that is free of side effects", async () => {
    assert.deepEqual((await site.get("/api/barrel")).json(), ["set up", true]);
  });

  test("keeps the state of a module through edits to others, its importers among them", async () => {
    const { visits } = (await site.get("/api/visit")).json();
    site.write("pages/api/visit.js", json('import { store } from "../../lib/store";', "{ before: store.visits }"));
    await soon(async () => assert.ok((await site.get("/api/visit")).json().before >= visits));
    assert.equal(visits, 1);
  });

  test("runs getStaticPaths on each request, and lets nothing be cached", async () => {
    assert.equal((await site.get("/posts/b")).status, 404);
    site.write("paths.txt", "/posts/a /posts/b");
    const response = await site.request("/posts/b");
    assert.match(await response.text(), /<h1>b</);
    assert.match(response.headers.get("cache-control")!, /no-store/);
  });

  test("follows files and folders that are added, renamed and removed", async () => {
    site.write("pages/docs/deep/one.js", heading("One"));
    await see("/docs/deep/one", "One");
    renameSync(join(site.dir, "pages/docs"), join(site.dir, "pages/guide"));
    await see("/guide/deep/one", "One");
    await gone("/docs/deep/one");
    site.remove("pages/guide/deep/one.js");
    site.write("pages/guide/deep/one.tsx", heading("Typed"));
    await see("/guide/deep/one", "Typed");
    site.write("pages/guide/deep/one.js", heading("Twice"));
    await soon(async () => assert.match((await site.get("/")).text, /both serve/));
    site.remove("pages/guide");
    await gone("/guide/deep/one");
    site.write("public/new.txt", "new");
    await soon(async () => assert.equal((await site.get("/new.txt")).text, "new"));
  });

  test("takes up a new middleware, and an edited .env", async () => {
    site.write(
      "middleware.js",
      'export const config = { matcher: "/old" }; export default () => new Response("<h1>Met</h1>");',
    );
    await see("/old", "Met");
    site.write(".env", "NEXT_PUBLIC_PORT=Mallaig\nSECRET=hunter2");
    await see("/", "Mallaig");
  });

  test("answers only its own names and origins", async () => {
    const status = async (path: string, headers: object) => (await site.get(path, { headers })).status;
    const script = "/_next/static/dev/client.js";
    assert.equal(await status("/", { host: "elsewhere.test" }), 403);
    assert.equal(await status("/", { host: "a.harbour.test" }), 200);
    assert.equal(await status("/", { host: "shop.localhost:3000" }), 200);
    assert.equal(await status(script, { origin: "http://elsewhere.test" }), 403);
    assert.equal(await status(script, { origin: "null" }), 403);
    assert.equal(await status(script, { "sec-fetch-site": "cross-site" }), 403);
    assert.equal(await status(script, { origin: site.origin }), 200);
  });

  test("serves no file that the browser's code does not import", async () => {
    for (const id of [".env", "lib/unused.js", "lib/store.js", join(site.dir, ".env")]) {
      assert.equal((await site.get(`/_next/static/dev/entry.js?id=${encodeURIComponent(id)}`)).status, 404);
    }
    assert.equal((await site.get("/lib/unused.js")).status, 404);
    const body = JSON.stringify({ stack: `Error\n    at ${join(site.dir, ".env")}:1:1` });
    assert.doesNotMatch((await site.get("/_next/static/dev/error", { method: "POST", body })).text, /hunter2/);
    assert.equal((await site.get("/_next/static/dev/sync", { method: "POST", body: "{" })).status, 400);
  });
});

test("a config that is broken at the start is shown, and its fix needs no restart", async () => {
  await using site = await buildSite({ "next.config.js": "module.exports = {", "pages/index.js": heading("Up") }, {
    dev: true,
  });
  const page = await site.open("/");
  await page.getByText("next.config.js").first().waitFor();
  site.write("next.config.js", "module.exports = { devIndicators: false };");
  await page.getByRole("heading", { name: "Up" }).waitFor();
  await page.waitForLoadState("networkidle");
  assert.equal(await page.locator("skerry-indicator").count(), 0);
});

test("a page that nobody has open is dropped", async () => {
  const stamped = `const loaded = Math.random(); export const getServerSideProps = () => ({ props: { loaded } });
    export default ({ loaded }) => <h1>{loaded}</h1>;`;
  await using site = await buildSite({
    "next.config.js": "module.exports = { onDemandEntries: { maxInactiveAge: 200, pagesBufferLength: 1 } };",
    "pages/a.js": stamped,
    "pages/b.js": stamped,
  }, { dev: true });
  const stamp = async (path: string) => (await site.get(path)).$("h1").textContent;
  const [a, b] = [await stamp("/a"), await stamp("/b")];
  await soon(async () => {
    assert.equal(await stamp("/b"), b);
    await new Promise((resolve) => setTimeout(resolve, 1500));
    assert.notEqual(await stamp("/a"), a);
  });
});

test("createApp({ dev: true }) refreshes a page from inside the user's own server", async () => {
  using app = writeApp({
    "pages/index.js": heading("Before"),
    "server.mjs": `import { Hono } from "hono"; import { serve } from "@hono/node-server";
      import { createApp } from ${JSON.stringify(join(ROOT, RUNTIME === "node" ? "dist/mod.js" : "mod.ts"))};
      const { fetch } = new Hono().get("/health", (c) => c.text("ok")).route("/", createApp({ dev: true }));
      (globalThis.Bun?.serve ?? serve)({ fetch, port: Number(process.env.PORT), hostname: process.env.HOST });`,
  });
  symlinkSync(join(ROOT, "node_modules"), join(app.dir, "node_modules"));
  await using server = await serveApp(app, { command: scriptCommand(RUNTIME, "server.mjs") });
  assert.equal((await server.get("/health")).text, "ok");
  const page = await server.open("/");
  app.write("pages/index.js", heading("After"));
  await page.getByText("After").waitFor();
  assert.equal(page.reloads(), 0);
});

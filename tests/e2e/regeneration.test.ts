import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { ARTICLES, publish, rendersOf, revalidate, textOf } from "../support/articles.ts";
import { type App, buildSite, eventually, failedBuild, serveApp, writeApp } from "../support/index.ts";

const KILLS = 15;
let app: App;
let stamp: string;

before(async () => {
  app = writeApp({ ...ARTICLES, "next.config.js": 'module.exports = { generateBuildId: () => "id" };' });
  await app.build();
  ({ stamp } = JSON.parse(app.read(".skerry/skerry-build.json")));
});
after(() => app.remove("."));

test("a server killed again and again during regenerations never leaves a torn page", async () => {
  const SIZE = 36 * 30_000;
  publish(app, "large", { text: "Large", size: SIZE });
  await using server = await serveApp(app, { runtime: "bun" });
  await textOf(server, "large");
  const versions = new Set<string>();
  for (let kill = 0; kill < KILLS; kill++) {
    await revalidate(server, "large");
    const churn = Array.from({ length: 4 }, async () => {
      while (true) await revalidate(server, "large");
    });
    const ended = Promise.allSettled(churn);
    await sleep(20 + kill * 7);
    await server.signal("SIGKILL");
    await ended;
    await server.restart();

    const renders = rendersOf(app, "large");
    const { text } = await server.get("/large");
    const { pageProps } = (await server.get("/_next/data/id/large.json")).json();
    assert.equal(rendersOf(app, "large"), renders, "the stored page was whole, so nothing was rendered");
    assert.ok(
      text.includes(`<main id="${pageProps.version}"><h1>Large</h1><p>${pageProps.version.repeat(SIZE / 36)}</p>`),
    );
    assert.match(text, /<\/html>$/);
    versions.add(pageProps.version);
  }
  assert.equal(versions.size, KILLS);
});

test("a stored page that is truncated or corrupt is a miss", async () => {
  await using server = await serveApp(app);
  const folder = join(app.dir, ".skerry/cache/pages", stamp);
  const damages = [
    (file: string) => truncateSync(file, statSync(file).size - 1),
    (file: string) => truncateSync(file, 0),
    (file: string) => writeFileSync(file, readFileSync(file, "latin1").replace("Stored", "Stoned"), "latin1"),
  ];
  for (const [i, damage] of damages.entries()) {
    publish(app, `damaged-${i}`, { text: "Stored" });
    await textOf(server, `damaged-${i}`);
    for (const name of readdirSync(folder)) if (name.endsWith(".page")) damage(join(folder, name));
    publish(app, `damaged-${i}`, { text: "Rendered again" });
    await server.restart();
    assert.equal(await textOf(server, `damaged-${i}`), "Rendered again");
  }
});

test("a prerendered page that is damaged is rendered again", async () => {
  truncateSync(join(app.dir, ".skerry/builds", stamp, "pages.pack"), 10);
  publish(app, "built", { text: "Rendered again" });
  await using server = await serveApp(app);
  assert.equal(await textOf(server, "built"), "Rendered again");
  assert.equal((await server.get("/absent")).status, 404);
});

test("a disk that cannot be written costs one warning and no request", async () => {
  // Permissions do not stop root, but a file in the folder's place stops everybody.
  app.remove(".skerry/cache");
  app.write(".skerry/cache", "");
  await using server = await serveApp(app);
  for (const name of ["one", "two"]) {
    publish(app, name, { text: "Served" });
    assert.deepEqual([await textOf(server, name), await textOf(server, name), rendersOf(app, name)], [
      "Served",
      "Served",
      1,
    ]);
  }
  assert.equal(server.log().match(/store is failing/g)?.length, 1);
});

test("a store object in the config holds the regenerated pages", async () => {
  await using site = await buildSite({
    ...ARTICLES,
    "next.config.mjs": `import { readFile, writeFile } from "node:fs/promises";
      export default { cache: { get: () => readFile("only.page").catch(() => undefined), set: (key, page) => writeFile("only.page", page) } };`,
  });
  publish(site, "built", { text: "In my store" });
  await revalidate(site, "built");
  assert.match(site.read("only.page"), /In my store/);
  await site.restart();
  assert.equal(await textOf(site, "built"), "In my store");
});

test("revalidation knows locales and the base path, and unlisted paths fall through to a wider route", async () => {
  const page = (label: string, paths: string, fallback: string) => `
    export const getStaticPaths = () => ({ paths: ${paths}, fallback: ${fallback} });
    export const getStaticProps = () => ({ props: { id: crypto.randomUUID() } });
    export default ({ id }) => <h1 id={id}>${label}</h1>;`;
  await using site = await buildSite({
    "next.config.js": 'module.exports = { basePath: "/app", i18n: { locales: ["en", "gd"], defaultLocale: "en" } };',
    "pages/isle/[name].js": page("Isle", '["/isle/a@b", "/gd/isle/a@b"]', "false"),
    "pages/isle/[...rest].js": page("Rest", '["/isle/other"]', "false"),
    "pages/api/revalidate.js": `export default (req, res) =>
      res.revalidate(req.query.path).then(() => res.send("done"), (error) => res.send(error.message));`,
  });
  const idOf = async (path: string) => (await site.get(`/app${path}`)).$("h1").id;
  const ask = async (path: string) => (await site.get(`/app/api/revalidate?path=${path}`)).text;
  const [en, gd] = [await idOf("/isle/a@b"), await idOf("/gd/isle/a%40b")];
  assert.equal(await ask("/app/gd/isle/a@b/"), "done");
  assert.equal(await idOf("/isle/a%40b"), en);
  assert.notEqual(await idOf("/gd/isle/a@b"), gd);
  assert.equal((await site.get("/app/isle/other")).$("h1").textContent, "Rest");
  assert.equal((await site.get("/app/isle/neither")).status, 404);
  assert.match(await ask("/isle/neither"), /Failed to revalidate \/isle\/neither: no page/);
  assert.match(await ask("isle"), /begins with "\/"/);
  const { status, headers } = await site.get("/app/isle/other", { method: "POST" });
  assert.deepEqual([status, headers.allow], [405, "GET, HEAD"]);
});

test("a page that hangs or throws at build is named, with the app's own line", async () => {
  const [hung, thrown] = await Promise.all([
    failedBuild({
      "next.config.js": "module.exports = { staticPageGenerationTimeout: 0.2 };",
      "pages/slow.js": "export const getStaticProps = () => new Promise(() => {});\nexport default () => null;",
    }),
    failedBuild({ "pages/bad.js": 'export default function Bad() {\n  throw new Error("no charts");\n}' }),
  ]);
  assert.match(hung, /pages\/slow\.js: could not prerender \/slow: it took more than 0.2 s/);
  assert.match(thrown, /could not prerender \/bad: no charts\s+at .*pages\/bad\.js:2/);
});

test("a regeneration that hangs is given up after staticPageGenerationTimeout, and the page stays", async () => {
  await using site = await buildSite({ ...ARTICLES, "next.config.js": "exports.staticPageGenerationTimeout = 2;" });
  publish(site, "built", { text: "Never", delay: 600_000 });
  await assert.rejects(revalidate(site, "built"), /gave 500/);
  await eventually(() => assert.match(site.log(), /took more than 2 s/));
  assert.equal(await textOf(site, "built"), "From the build");
});

test("a page that Bun answers from a kept response still suits each visitor, and is replaced when revalidated", async () => {
  publish(app, "kept", { text: "Before", size: 36 * 100 });
  await using server = await serveApp(app, { runtime: "bun" });
  const get = (headers = {}, method = "GET") => server.get("/kept", { headers, method });
  const first = await get();
  const unpack = { identity: (bytes) => bytes, gzip: gunzipSync, br: brotliDecompressSync };
  for (let round = 0; round < 3; round++) {
    for (const encoding in unpack) {
      const { headers, bytes } = await get({ "accept-encoding": encoding });
      const etag = encoding === "identity" ? first.headers.etag : first.headers.etag.replace(/"$/, `-${encoding}"`);
      assert.deepEqual([headers["content-encoding"] ?? "identity", headers.etag], [encoding, etag]);
      assert.equal(`${unpack[encoding](bytes)}`, first.text);
    }
    assert.equal((await get({ "if-none-match": first.headers.etag })).status, 304);
    assert.equal((await get({}, "HEAD")).headers["content-length"], `${first.bytes.length}`);
    assert.equal((await server.get("/_next/data/id/kept.json")).json().pageProps.text, "Before");
  }
  publish(app, "kept", { text: "After" });
  await revalidate(server, "kept");
  assert.equal(await textOf(server, "kept"), "After");
});

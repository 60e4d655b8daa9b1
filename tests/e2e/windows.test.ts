// What Windows does differently, as far as it can be brought about on another system.
import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { Watcher } from "../../src/dev/watcher.ts";
import { eventually, RUNTIME, serveApp, writeApp } from "../support/index.ts";

/** Refuses each rename in the app twice, as Windows does while a scanner reads the file. */
const SCANNER = `const fs = require("node:fs");
  const tries = new Map();
  function refuse(from, to) {
    const key = from + to;
    tries.set(key, (tries.get(key) ?? 0) + 1);
    if (to.startsWith(__dirname) && tries.get(key) % 3) throw Object.assign(new Error("Held"), { code: "EPERM" });
  }
  const { renameSync, promises: { rename } } = fs;
  fs.renameSync = (from, to) => (refuse(from, to), renameSync(from, to));
  fs.promises.rename = async (from, to) => (refuse(from, to), rename(from, to));
  require("node:module").syncBuiltinESMExports();`;

test("builds and regenerated pages are kept although renames are refused at first", async () => {
  using app = writeApp({
    "scanner.cjs": SCANNER,
    "pages/index.js": `export const getStaticProps = () => ({ props: { id: crypto.randomUUID() } });
      export default ({ id }) => <p>{id}</p>;`,
    "pages/api/renew.js": 'export default (req, res) => res.revalidate("/").then(() => res.end());',
  }, { runtime: "node", env: { NODE_OPTIONS: "--require ./scanner.cjs" } });
  for (const args of ["--target static", "--target static", ""]) await app.build(args);
  await using server = await serveApp(app);
  const built = (await server.get("/")).text;
  assert.equal((await server.get("/api/renew")).status, 200);
  const renewed = (await server.get("/")).text;
  assert.notEqual(renewed, built);
  await server.restart();
  assert.equal((await server.get("/")).text, renewed);
});

test("an app builds and runs in a folder whose path is no URL", async () => {
  using app = writeApp({
    "100% #1/package.json": "{}",
    "100% #1/next.config.mjs": 'export default { env: { PORT_NAME: "Oban" } };',
    "100% #1/pages/index.js": "export default () => <p>{process.env.PORT_NAME}</p>;",
  });
  await app.build('"100% #1"');
  for (const dev of [false, true]) {
    await using server = await serveApp(app, { dev, flags: '"100% #1"' });
    assert.equal((await server.get("/")).$("p").textContent, "Oban");
  }
});

// On Linux, only Deno's recursive watch is the system's own, and follows folders that move.
test(
  "one watch of the whole tree sees saves and moved folders, but no packages",
  { skip: RUNTIME !== "deno" },
  async () => {
    using app = writeApp({ "pages/a/one.js": "1", "node_modules/x/index.js": "1" });
    const seen = new Set<string>();
    const watcher = new Watcher((changes) => {
      for (const { file, moved } of changes) seen.add(`${relative(app.dir, file)} ${moved ? "moved" : "saved"}`);
    }, { recursive: true });
    try {
      watcher.addTree(app.dir);
      await eventually(() => {
        app.write("node_modules/x/index.js", "2");
        app.write("pages/a/one.js", "2");
        assert.deepEqual([...seen], ["pages/a/one.js saved"]);
      });
      renameSync(join(app.dir, "pages/a"), join(app.dir, "pages/b"));
      await eventually(() => assert.ok(seen.has("pages/a/one.js moved") && seen.has("pages/b/one.js moved")));
    } finally {
      watcher.close();
    }
  },
);

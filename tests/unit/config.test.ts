import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { loadConfig } from "../../src/compiler/project/config/load.ts";
import { compileMatchers } from "../../src/compiler/project/config/matchers.ts";
import { versionToKeep } from "../../src/shared/legacy/traits.ts";
import { writeApp } from "../support/app.ts";

// Loading fills `process.env`, which other test files share.
async function loadIn(dir) {
  const before = { ...process.env };
  const warnings = [];
  try {
    return { ...await loadConfig(dir, { dev: false, warn: (text) => warnings.push(text) }), warnings };
  } finally {
    for (const name of ["NODE_ENV", "NEXT_PHASE"]) if (!(name in before)) delete process.env[name];
  }
}

async function load(files) {
  using app = writeApp(files);
  return { ...await loadIn(app.dir), dir: app.dir };
}

const loadObject = (text) => load({ "next.config.js": `module.exports = ${text};` });

test("an app without a config gets the defaults", async () => {
  const { settings, hydrate, distDir, dir, warnings } = await load({});
  assert.deepEqual([settings.nextVersion, settings.basePath, hydrate, warnings], [16, "", "auto", []]);
  assert.equal(distDir, join(dir, ".skerry"));
});

test("a config may be CommonJS, a module, TypeScript, a function or a promise, however it was saved", async () => {
  const forms = {
    "next.config.cjs": 'module.exports = Promise.resolve({ basePath: "/a" });',
    "next.config.mjs": 'export default await Promise.resolve(async () => ({ basePath: "/a" }));',
    "next.config.js": Buffer.from('\ufeffmodule.exports = {\r\n basePath: "/a" };', "utf16le"),
    "next.config.ts": 'import type { NextConfig } from "next"; export default { basePath: "/a" } satisfies NextConfig;',
    "skerry.config.ts": 'import { defineConfig } from "skerry"; export default defineConfig({ basePath: "/a" });',
  };
  for (const [name, text] of Object.entries(forms)) {
    assert.equal((await load({ [name]: text })).settings.basePath, "/a");
  }
});

test("each file of a config knows its own place", async () => {
  const { publicEnv, dir } = await load({
    "next.config.mjs": `import inner from "./lib/inner.cjs";
      export default { env: { url: import.meta.url, ...inner } };`,
    "lib/inner.cjs": 'module.exports = { folder: __dirname, near: require.resolve("./near.json") };',
    "lib/near.json": "{}",
  });
  const url = pathToFileURL(join(dir, "next.config.mjs")).href;
  assert.deepEqual(publicEnv, { url, folder: join(dir, "lib"), near: join(dir, "lib/near.json") });
});

test("plugins of both module kinds can use next/constants without Next.js", async () => {
  const { publicEnv } = await load({
    "next.config.mjs": 'import a from "old"; import b from "new"; export default { env: { a, b } };',
    "node_modules/old/index.js": 'module.exports = require("next/constants").PHASE_EXPORT;',
    "node_modules/new/package.json": '{ "type": "module", "exports": "./index.js" }',
    "node_modules/new/index.js": 'export { PHASE_TEST as default } from "next/constants.js";',
  });
  assert.deepEqual(publicEnv, { a: "phase-export", b: "phase-test" });
});

test("loading again sees an edit to a file that the config imports", async () => {
  using app = writeApp({ "next.config.js": 'module.exports = require("./more.json");', "more.json": "{}" });
  assert.ok((await loadIn(app.dir)).dependencies.includes(join(app.dir, "more.json")));
  app.write("more.json", '{ "trailingSlash": true }');
  assert.equal((await loadIn(app.dir)).settings.trailingSlash, true);
});

test("an unknown key gets a suggestion, and all ignored options share one warning", async () => {
  const { warnings } = await loadObject(
    "{ trailingSlashes: true, reactStrictMode: true, swcMinify: true, cssModules: true }",
  );
  assert.equal(warnings.length, 2);
  assert.match(warnings[0], /next\.config\.js: "trailingSlashes" is not an option\. Did you mean "trailingSlash"\?/);
  assert.match(warnings[1], /ignoring "reactStrictMode" .*"swcMinify"/);
});

test("a wrong value names its key and what it takes", async () => {
  const rule = (kind, fields) => `{ ${kind}: () => [{ source: "/a", ${fields} }] }`;
  const cases = [
    ['{ basePath: "shop/" }', /"basePath" must be a path that starts with a slash .* but it is "shop\/"/],
    ['{ hydrate: "all" }', /"hydrate" must be "auto", "page", "islands" or "none"/],
    ['{ distDir: "." }', /"distDir" is "\.", which holds the app's own files/],
    ['{ env: { NODE_ENV: "x" } }', /"env\.NODE_ENV" is a name that the runtime reserves/],
    ['{ i18n: { locales: ["en"], defaultLocale: "fr" } }', /"i18n\.defaultLocale" must be "en"/],
    ['{ csp: { imgSrc: "a; script-src *" } }', /"csp\.imgSrc" must be the sources of one directive/],
    [
      '{ products: { a: { hosts: ["x.test"] }, b: { hosts: ["X.test:80"] } } }',
      /"a" and "b" both claim the host x\.test/,
    ],
    [
      rule("redirects", 'destination: "/b"'),
      /"redirects\(\)\[0\]\.permanent" must be true or false, but it is missing/,
    ],
    [rule("rewrites", 'destinaton: "/b"'), /unknown field "destinaton"\. Did you mean "destination"\?/],
    [rule("rewrites", 'destination: "/:id"'), /uses the param :id, which neither "source" nor "has" captures/],
    [rule("rewrites", 'destination: "/b", has: [{ type: "host", value: "(" }]'), /must be a regular expression/],
    [rule("headers", 'headers: [{ key: "a", value: "x\\ny" }]'), /headers\[0\]\.value" must be one line/],
    ['{ headers: () => [{ source: "/*", headers: [] }] }', /"headers\(\)\[0\]\.source" is not a valid pattern/],
    ['{ redirects() { throw new Error("no CMS"); } }', /redirects\(\) threw: no CMS/],
    ["[]", /"the default export" must be an object/],
    ["{\n  a: ,\n}", /next\.config\.js:2:6: Unexpected ","/],
    [
      'require("absent-plugin")()',
      /running it threw: Cannot find (module|package) .absent-plugin[^]*Install the package/,
    ],
  ];
  for (const [text, message] of cases) await assert.rejects(loadObject(text), { name: "Problem", message });
});

test("a wrong matcher names the middleware file", () => {
  const message = /^proxy\.ts: "config\.matcher\[1\]\.source" must be a pattern that starts with a slash/;
  assert.throws(() => compileMatchers(["/a", "b"], { basePath: "", i18n: null }, "proxy.ts"), { message });
});

test("the version of Next.js comes from the config, then package.json, then any lock file", async () => {
  const versionOf = async (range, files) =>
    (await load({ "package.json": JSON.stringify({ dependencies: { next: range } }), ...files })).settings.nextVersion;
  const locks = {
    "package-lock.json": JSON.stringify({ packages: { "node_modules/next": { version: "10.2.3" } } }, null, 2),
    "yarn.lock": 'next-auth@^4:\r\n  version "4.0.0"\r\n\r\nnext@latest:\r\n  version "10.2.3"\r\n',
    "pnpm-lock.yaml": "packages:\n\n  next@10.2.3:\n    resolution: {}\n",
    "bun.lock": '{ "packages": { "next": ["next@10.2.3", ""], } }',
  };
  for (const [name, text] of Object.entries(locks)) assert.equal(await versionOf("latest", { [name]: text }), 10, name);
  assert.equal(await versionOf("^12.1.0", locks), 12);
  assert.equal(await versionOf("^12.1.0", { "skerry.config.js": "export default { nextVersion: 9 };" }), 9);
  assert.equal(await versionOf("latest"), 16);
});

test("a trait that ended in a minor version follows the config, then the installed Next.js", async () => {
  const folds = async (files) => (await load(files)).traits.foldsAttributeLines;
  const installed = { "node_modules/next/package.json": '{ "version": "16.2.6" }' };
  assert.equal(await folds({}), false);
  assert.equal(await folds(installed), true);
  assert.equal(await folds({ ...installed, "next.config.js": 'module.exports = { nextVersion: "16.10" };' }), false);
  assert.equal(await folds({ "next.config.js": 'module.exports = { nextVersion: "16.0" };' }), true);
  assert.deepEqual([[12, 1], [12, 3], [16, 2], [16, 3]].map(([major, minor]) => versionToKeep(major, minor)), [
    "12.1",
    12,
    "16.2",
    undefined,
  ]);
});

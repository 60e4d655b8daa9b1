import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { withOption } from "../../src/cli/check/config-edit.ts";
import { freePort, writeApp } from "../support/index.ts";

const HOME = { "pages/index.js": "export default () => <h1>Home</h1>;" };
const PACKAGE = `{
\t"scripts": { "dev": "next -p 4000", "build": "next build && next-sitemap", "lint": "next lint" },
\t"dependencies": { "next": "12.3.4", "next-sitemap": "4", "skerry": "*" }
}`;

test("check builds and opens the app, and leaves its folder and its last build as they were", async () => {
  // An app may silence the console, and the verdict is printed all the same.
  using app = writeApp({
    "pages/index.js": `console.log = () => {};\n${HOME["pages/index.js"]}`,
    "next.config.js": 'module.exports = { output: "export" };',
  });
  const listing = () => readdirSync(app.dir, { recursive: true }).sort();
  for (const isBuilt of [false, true]) {
    if (isBuilt) await app.build();
    const before = listing();
    const { code, output } = await app.cli("check");
    assert.deepEqual([code, output.split("\n").at(-2), listing()], [0, "Nothing stands in the way.", before]);
  }
  app.write("pages/live.js", "export const getServerSideProps = () => ({ props: {} });\nexport default () => null;");
  assert.match((await app.cli("check")).output, /Won't work\n.*live.*getServerSideProps/s);
});

test("check finds what fails only when it runs", async () => {
  const ssr = (code: string) =>
    `export async function getServerSideProps() { ${code}; return { props: {} }; }\nexport default () => null;`;
  for (
    const [files, expected] of [
      [{ "pages/a.js": "export default () => <p>{window.name.x.y}</p>;" }, /Won't work\n {2}- pages\/a\.js/],
      [
        { "pages/a.js": 'import fs from "fs";\nexport default () => <p onClick={() => fs.rm()} />;' },
        /Won't work\n.*"fs"/,
      ],
      [
        { "pages/a.js": ssr('throw new Error("No chart")') },
        /Won't work\n {2}- pages\/a\.js: \/a answers with 500\.\n.*No chart/,
      ],
      [
        { "pages/api/a.js": 'throw new Error("No key");\nexport default () => {};' },
        /Won't work\n.*api\/a\.js: it fails as it loads\.\n +No key/,
      ],
      [
        { "instrumentation.js": 'export function register() { throw new Error("No agent"); }' },
        /Won't work\n.*No agent/s,
      ],
    ]
  ) {
    using app = writeApp({ ...HOME, ...files });
    const { code, output } = await app.cli("check");
    assert.equal(code, 1, output);
    assert.match(output, expected);
  }

  using app = writeApp({ "pages/index.js": ssr(`await fetch("http://127.0.0.1:${await freePort()}/")`) });
  const { code, output } = await app.cli("check");
  assert.equal(code, 0, output);
  assert.match(output, /Not checked\n.*index\.js.*needs a service.*Nothing that was checked stands/s);
});

test("--fix shows its edits and makes them, keeps each file's layout, and finds none the second time", async () => {
  const config =
    "const config = {\n    // Ours.\n    trailingSlash: true,\n};\nmodule.exports = ((c) => c)(config, { quiet: true });";
  using app = writeApp({ ...HOME, "package.json": PACKAGE, "next.config.js": config, ".gitignore": "a\r\n.next" });
  assert.match((await app.cli("check")).output, /nextVersion: 12.*distDir.*"dev".*\.gitignore/s);
  assert.equal(app.read("package.json"), PACKAGE);

  const { code, output } = await app.cli("check --fix");
  assert.equal(code, 0, output);
  assert.match(output, /^next\.config\.js\n.*\n {2}\+ {4}distDir: "\.next",\n {2}\+ {4}nextVersion: 12,$/m);
  assert.match(output, /To switch over\n {2}- package\.json: have the script "lint" run eslint itself\.\n\n/);
  assert.equal(
    app.read("package.json"),
    PACKAGE.replace('"next -p', '"skerry -p').replace("next build", "skerry build"),
  );
  assert.equal(app.read("next.config.js"), config.replace("{", '{\n    distDir: ".next",\n    nextVersion: 12,'));
  assert.equal(app.read(".gitignore"), "a\r\n.next\r\n.skerry\r\n");
  assert.doesNotMatch((await app.cli("check --fix")).output, /^ {2}\+/m);
});

test("--fix writes a config if there is none, and takes back an edit that has no effect", async () => {
  using app = writeApp({ ...HOME, "package.json": '{ "type": "module", "dependencies": { "next": "13.5.0" } }' });
  await app.cli("check --fix");
  assert.equal(app.read("next.config.js"), "export default { nextVersion: 13 };\n");

  const hidden = "const make = ({ slash }) => ({ trailingSlash: slash });\nexport default make({ slash: true });";
  app.write("next.config.js", hidden);
  assert.match((await app.cli("check --fix")).output, /is as it was.*To switch over.*nextVersion: 13/s);
  assert.equal(app.read("next.config.js"), hidden);
});

test("--fix changes nothing in an app that won't work", async () => {
  using app = writeApp({ "pages/index.js": 'import "./nowhere";', "package.json": PACKAGE });
  const { code, output } = await app.cli("check --fix");
  assert.deepEqual([code, app.read("package.json")], [1, PACKAGE]);
  assert.match(output, /no file was changed/);
});

test("an option finds the config's object behind plugins, functions and types", () => {
  for (
    const source of [
      "module.exports = withA({ on: true })(withB({@ a: 1 }));",
      "const c = {@ a: 1 }; module.exports = () => plugins.reduce((all, next) => next({ ...all }), c);",
      "const c = {@ a: 1 }; module.exports = withPlugins([[withA, { on: true }]], c);",
      "export default async function (phase) { const f = () => { return {}; }; return phase ? {@ a: 1 } : {@ a: 2 }; }",
      "const c: Config = {@ a: 1 } satisfies Config; export default process.env.A ? withA(c) : c;",
    ]
  ) assert.equal(withOption("next.config.ts", source.replaceAll("@", ""), "b: 2"), source.replaceAll("@", " b: 2,"));
  assert.equal(withOption("next.config.js", 'module.exports = require("./shared");', "b: 2"), undefined);
});

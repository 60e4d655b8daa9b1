import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { serveApp, writeApp } from "../support/index.ts";
import { PROPERTY } from "../support/property.ts";

const PACKAGES = { "@mdx-js/mdx": "3.1.1", "@babel/core": "7.26.0", "postcss": "8.4.49", "sass": "1.83.0" };
/** Each tool notes that it has run. */
const RAN = (tool) => `require("fs").appendFileSync(".ran", "${tool} ");`;

/** The files that an edit can change, each with a word in it. */
const EDITABLE = {
  "styles/site.scss": (word) => `@use "colours"; .site-${word} { color: colours.$ink }`,
  "styles/_colours.scss": (word) => `$ink: var(--partial-${word});`,
  "content/classes.txt": (word) => `content-${word}`,
  "flags/top.txt": (word) => `flag-${word}`,
  "tools/suffix.js": (word) => `module.exports = "helper-${word}";`,
  "data/tides.list": (word) => `list-${word}`,
  "data/extra.txt": (word) => `extra-${word}`,
  "pages/notes.mdx": (word) => `# mdx-${word}\n\n../data/included.txt`,
  "data/included.txt": (word) => `included-${word}`,
  "tools/remark.js": (word) =>
    `module.exports = () => (tree, { dirname }) => { ${RAN("mdx")}
      const [text] = tree.children[1].children;
      text.value = "remark-${word} " + require("fs").readFileSync(require("path").join(dirname, text.value));
    };`,
  "tools/babel.js": (word) =>
    `module.exports = () => ({ visitor: { StringLiteral({ node }) {
      if (node.value === "BABEL") { ${RAN("babel")} node.value = "babel-${word}"; }
    } } });`,
  ".env": (word) => `TIDE=env-${word}`,
};

const FIXED = {
  ".babelrc": '{ "presets": ["next/babel"], "plugins": ["./tools/babel.js"] }',
  "postcss.config.js": 'module.exports = { plugins: { "./tools/classes.js": {} } };',
  "tools/classes.js": `const fs = require("fs");
    module.exports = { postcssPlugin: "classes", Once(root, { result }) { ${RAN("postcss")}
      result.messages.push({ type: "dir-dependency", dir: "content" }, { type: "dir-dependency", dir: "flags", glob: "*.txt" });
      root.append(\`.\${fs.readFileSync("flags/top.txt")} { left: 0 }\`);
      result.warn("Mind the tide");
      for (const name of fs.readdirSync("content")) {
        root.append(\`.\${fs.readFileSync("content/" + name)}-\${require("./suffix.js")} { top: 0 }\`);
      }
    } };`,
  "tools/list-loader.js": `module.exports = function (text) { ${RAN("loader")}
    const extra = this.rootContext + "/data/extra.txt";
    this.addDependency(extra);
    if (text === "list-fresh") this.cacheable(false);
    const side = text === "list-sided" && this.target;
    return "export default " + JSON.stringify([text, side, require("fs").readFileSync(extra), require("./suffix.js"), process.env.TIDE].join());
  };`,
  "next.config.js": `module.exports = {
    pageExtensions: ["js", "mdx"], hydrate: "page", generateBuildId: () => "same",
    mdx: { remarkPlugins: [require("./tools/remark.js")] },
    webpack(config) {
      config.module.rules.push({ test: /\\.list$/, loader: __dirname + "/tools/list-loader.js" });
      return config;
    },
  };`,
  "pages/_app.js": 'import "../styles/site.scss"; export default ({ Component }) => <Component />;',
  "pages/index.js": 'import tides from "../data/tides.list"; export default () => <p>{tides} {"BABEL"}</p>;',
};

function writeTooledApp() {
  const files = Object.fromEntries(Object.entries(EDITABLE).map(([file, text]) => [file, text("first")]));
  return writeApp({ ...FIXED, ...files }, { packages: PACKAGES, runtime: "bun" });
}

/** Builds, and gives the tools that ran, the warnings, and all that visitors can get. */
async function outcomeOf(app, env?) {
  app.write(".ran", "");
  const warnings = (await app.build("", env)).match(/^warning: .*/gm);
  const folder = `.skerry/builds/${JSON.parse(app.read(".skerry/skerry-build.json")).stamp}`;
  const assets = JSON.parse(app.read(`${folder}/assets.json`)).sort().map((name) => app.read(`.skerry/static/${name}`));
  const pages = app.read(`${folder}/pages.pack`).match(/<html.*?<\/html>/gs).sort();
  return { ran: [...new Set(app.read(".ran").match(/\w+/g))].sort(), result: { warnings, assets, pages } };
}

const entriesOf = ({ dir }) => {
  const folder = join(dir, ".skerry/cache/compiled");
  return existsSync(folder) ? readdirSync(folder).sort().map((name) => join(folder, name)) : [];
};

test("a second build runs none of the app's tools, and an edit runs only those that it concerns", async () => {
  using app = writeTooledApp();
  const first = await outcomeOf(app);
  assert.deepEqual(first.ran, ["babel", "loader", "mdx", "postcss"]);
  assert.match(`${first.result.warnings}`, /Mind the tide/);
  assert.deepEqual(await outcomeOf(app), { ran: [], result: first.result });
  app.write("data/tides.list", "list-fresh");
  await outcomeOf(app);
  assert.deepEqual((await outcomeOf(app)).ran, ["loader"]);
});

test("after any edits and any damage, a build with the cache is the same as one without", async () => {
  using app = writeTooledApp();
  const word = fc.constantFrom("first", "second", "third", "sided");
  const change = fc.oneof(
    { weight: 6, arbitrary: fc.record({ file: fc.constantFrom(...Object.keys(EDITABLE)), word }) },
    fc.record({ adds: word }),
    fc.record({ damages: fc.nat(), at: fc.nat(), cuts: fc.boolean() }),
  );
  function apply({ file, word, adds, damages, at, cuts }) {
    if (file) return app.write(file, EDITABLE[file](word));
    if (adds) return app.write(`content/${adds}.txt`, `added-${adds}`);
    const entry = entriesOf(app)[damages % entriesOf(app).length];
    const bytes = readFileSync(entry);
    if (cuts) truncateSync(entry, at % bytes.length || 0);
    else writeFileSync(entry, bytes.map((byte, index) => index === at % bytes.length ? byte ^ 1 : byte));
  }
  await outcomeOf(app);
  // One change hides no other, so each file has a turn by itself. The cache carries over from case to case.
  const examples = Object.keys(EDITABLE).map((file) => [[{ file, word: "sided" }]]);
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
      changes.forEach(apply);
      const cached = await outcomeOf(app);
      assert.deepEqual(cached.result, (await outcomeOf(app, { SKERRY_COMPILE_CACHE: "0" })).result);
    }),
    { ...PROPERTY, examples, numRuns: examples.length + Math.ceil(PROPERTY.numRuns / 100), endOnFailure: true },
  );
});

test("the next dev server starts with the compiled packages, unless one of their files has changed", async () => {
  using app = writeApp({
    "node_modules/kit/package.json":
      '{ "name": "kit", "sideEffects": ["*.css"], "peerDependencies": { "react": "*" } }',
    "node_modules/kit/index.js": 'export { Buoy } from "./buoy.js"; export { Wreck } from "./wreck.js";',
    "node_modules/kit/buoy.js": `import "./buoy.css"; import { createElement, useState } from "react";
      export function Buoy() { const [n, set] = useState(0); return createElement("button", { onClick: () => set(n + 1) }, "Red " + n); }`,
    "node_modules/kit/buoy.css": "button { color: rgb(1, 2, 3) }",
    "node_modules/kit/wreck.js": "export const Wreck = 'a part that no page uses';",
    "pages/index.js": 'import { Buoy } from "kit"; export default () => <Buoy />;',
  });
  async function visit(text) {
    await using server = await serveApp(app, { dev: true });
    const page = await server.open("/");
    await page.click("button");
    await page.getByText(text).waitFor();
    assert.equal(await page.$eval("button", (button) => getComputedStyle(button).color), "rgb(1, 2, 3)");
    assert.deepEqual(page.errors, []);
    await server.signal("SIGTERM");
    return entriesOf(app).map((file) => readFileSync(file, "utf8")).join();
  }
  const kept = await visit("Red 1");
  assert.match(kept, /Red /);
  assert.doesNotMatch(kept, /no page uses/);
  assert.equal(await visit("Red 1"), kept);
  app.write("node_modules/kit/buoy.js", app.read("node_modules/kit/buoy.js").replace("Red", "Tan"));
  await visit("Tan 1");
});

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite, eventually, failedBuild } from "../support/index.ts";
import { OLD_PACKAGES } from "../support/old-packages.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';

/** A page that shows these values as JSON, on the server and again once it runs in a browser. */
const shows = (head, values) =>
  `import { useEffect, useState } from "react";
${head}
export default function Page() {
  const [live, setLive] = useState();
  useEffect(() => setLive(JSON.stringify(${values})), []);
  return <><pre suppressHydrationWarning>{JSON.stringify(${values})}</pre>{live && <code>{live}</code>}</>;
}`;

const FILES = {
  "next.config.js": `
    const path = require("path");
    const { ProvidePlugin, IgnorePlugin } = require("webpack");
    const { webpack: compiled } = require("next/dist/compiled/webpack/webpack");
    const withPlugins = require("next-compose-plugins");
    const withTM = require("next-transpile-modules")(["raw-jsx"]);
    const withMDX = require("@next/mdx")({ options: { remarkPlugins: [() => (tree) => void tree.children.pop()] } });
    class SitemapPlugin { apply() {} }
    module.exports = withPlugins([withTM, withMDX, [require("next-images"), { fileExtensions: ["gif"], inlineImageLimit: 4 }]], {
      pageExtensions: ["js", "mdx"],
      compiler: { removeConsole: { exclude: ["warn"] }, reactRemoveProperties: true },
      modularizeImports: { "~/icons": { transform: "~/icons/{{kebabCase member}}" } },
      webpack(config, { isServer, buildId, webpack }) {
        const image = config.module.rules.find((rule) => rule.test?.test?.(".svg"));
        config.module.rules.push(
          { ...image, test: /\\.svg$/i, resourceQuery: /url/ },
          { test: /\\.svg$/i, issuer: image.issuer, resourceQuery: { not: [...image.resourceQuery.not, /url/] }, type: "asset/inline" },
          { test: /\\.list$/, use: [{ loader: "lines-loader", options: { side: isServer ? "server" : "browser" } }] },
          { oneOf: [{ resourceQuery: /raw/, type: "asset/source" }, { test: /\\.bin$/, loader: "file-loader" }] },
          { test: /\\.text\\.css$/, use: "raw-loader" },
        );
        image.exclude = /\\.svg$/i;
        config.resolveLoader.modules.push("loaders");
        config.resolve.modules.push(path.join(__dirname, "shared"));
        config.resolve.extensions.unshift(".web.js");
        Object.assign(config.resolve.alias, { "~": path.join(__dirname, "lib"), gone$: false, react: "preact/compat" });
        config.externals.push({ chart: isServer ? "var ({ from: 'server' })" : "var ({ from: location.protocol })" });
        config.optimization.splitChunks.cacheGroups.commons.minChunks = 2;
        config.plugins.push(
          new ProvidePlugin({ shout: [path.join(__dirname, "lib/words.js"), "shout"] }),
          new IgnorePlugin({ resourceRegExp: /^optional-thing$/ }),
          new compiled.EnvironmentPlugin({ HARBOUR: "Oban" }),
          new webpack.DefinePlugin({ BUILD: JSON.stringify(buildId), FLAGS: { beta: true, name: "'tern'" } }),
          new webpack.NormalModuleReplacementPlugin(/old-name/, path.join(__dirname, "lib/words.js")),
          new SitemapPlugin(),
        );
        const entry = config.entry;
        config.entry = async () => {
          const entries = await entry();
          entries["main.js"]?.unshift("./lib/polyfill.js");
          return entries;
        };
        return config;
      },
    });`,
  "loaders/lines-loader.js": `module.exports = function (text) {
    const done = this.async();
    setTimeout(() => done(null, "export default " + JSON.stringify([this.getOptions().side, ...text.trim().split("\\n")])));
  };`,
  "node_modules/raw-jsx/package.json": '{ "name": "raw-jsx", "main": "index.js" }',
  "node_modules/raw-jsx/index.js": "export const element = <i>{shout('jsx')}</i>;",
  "lib/words.js": "export const shout = (text) => text.toUpperCase();",
  "lib/polyfill.js": "window.polyfilled = true;",
  "lib/platform.js": 'export default "native";',
  "lib/platform.web.js": 'export default "web";',
  "lib/icons/life-ring.js": 'export default "ring";',
  "lib/mixed.js": 'import { shout } from "./words";\nmodule.exports = { word: shout("mixed") };',
  "lib/barrel.js": 'export { shout, whisper } from "./words";',
  "lib/ports.list": "Oban\nMallaig\n",
  "lib/data.json": '{ "depth": 12, "high-water": 4 }',
  "lib/note.txt": "a <note>",
  "lib/blob.bin": "bytes",
  "lib/dot.svg": SVG,
  "lib/big.gif": "GIF89a-----",
  "lib/plain.text.css": "pre { display: none }",
  "lib/card.module.css": ".card { color: red }",
  "shared/tides.js": 'export default "tides";',
  "posts/ebb.js": 'export const title = "Ebb";',
  "posts/deep/flood.js": 'export const title = "Flood";',
  "posts/README": "No loader takes this.",
  "secrets/one.json": '"kept-on-the-server"',
  "pages/resolve.js": shows(
    `import tides from "tides"; import platform from "~/platform"; import gone from "gone"; import chart from "chart";
     import { LifeRing } from "~/icons"; import { element } from "raw-jsx"; import * as renamed from "./old-name";
     let optional; try { require("optional-thing"); } catch (error) { optional = error.code; }`,
    "[tides, platform, gone, chart.from, LifeRing, element.props.children, renamed.shout('r'), optional]",
  ),
  "pages/plugins.js": shows(
    "",
    "[shout('hi'), process.env.HARBOUR, FLAGS.beta, FLAGS.name, BUILD, !!globalThis.polyfilled]",
  ),
  "pages/loaders.js": shows(
    `import ports from "~/ports.list"; import note from "../lib/note.txt?raw"; import blob from "../lib/blob.bin";
     import inline from "../lib/dot.svg"; import image from "../lib/dot.svg?url"; import css from "../lib/plain.text.css";
     import source from "!!raw-loader!../lib/card.module.css";`,
    '{ ports, note, blob, inline, width: image.width, css, source, gif: require("../lib/big.gif") }',
  ),
  "pages/lenient.js": shows(
    `import { absent, shout } from "../lib/words"; import { whisper } from "../lib/barrel"; import mixed from "../lib/mixed";
     import * as data from "../lib/data.json"; import { depth, nope } from "../lib/data.json";
     import { card, none } from "../lib/card.module.css";
     if (module.hot) module.hot.accept();`,
    '[typeof absent, typeof whisper, typeof nope, typeof none, shout("a"), mixed.word, data["high-water"], depth, /card/.test(card)]',
  ),
  "pages/contexts.js": `import { useState } from "react";
    const posts = require.context("../posts", true, /\\.js$/);
    export const getServerSideProps = async ({ query: { name = "one" } }) =>
      ({ props: { size: (await import(\`../secrets/\${name}.json\`)).default.length } });
    export default function Page({ size, name = "deep/flood" }) {
      const [late, setLate] = useState("");
      const load = (which) => import(\`~/../posts/\${which}\`).then(({ title }) => title, ({ code }) => code).then(setLate);
      console.log("noisy");
      return <main data-testid="main">
        <pre>{JSON.stringify([posts.keys(), posts.keys().map((key) => posts(key).title), require("../posts/" + name).title, size])}</pre>
        <button id="ebb" onClick={() => load("ebb")} /><button id="none" onClick={() => load("none")} /><p>{late}</p>
      </main>;
    }`,
  "pages/guide.mdx": "# Kept\n\nDropped by the plugin",
};

let site;
before(async () => site = await buildSite(FILES, { packages: OLD_PACKAGES }));
after(() => site.close());

async function bothSides(path, from = site) {
  const page = await from.open(path);
  const browser = JSON.parse(await page.textContent("code"));
  assert.deepEqual(page.errors, []);
  return [JSON.parse((await from.get(path)).$("pre").textContent), browser];
}

test("aliases, modules, extensions, externals and replacements decide what an import means", async () => {
  const expected = (from) => ["tides", "web", {}, from, "ring", "JSX", "R", "MODULE_NOT_FOUND"];
  assert.deepEqual(await bothSides("/resolve"), [expected("server"), expected("http:")]);
});

test("plugins define and provide names, and an added entry runs in the browser", async () => {
  const { buildId } = JSON.parse((await site.get("/plugins")).$("#__NEXT_DATA__").textContent);
  const expected = ["HI", "Oban", true, "tern", buildId];
  assert.deepEqual(await bothSides("/plugins"), [[...expected, false], [...expected, true]]);
});

test("rules and inline loaders turn files into modules, with each side's options", async () => {
  const [{ ports, blob, gif, ...server }, browser] = await bothSides("/loaders");
  assert.deepEqual(ports, ["server", "Oban", "Mallaig"]);
  assert.deepEqual(browser, { ...server, blob, gif, ports: ["browser", "Oban", "Mallaig"] });
  assert.deepEqual(server, {
    note: "a <note>",
    inline: `data:image/svg+xml;base64,${btoa(SVG)}`,
    width: 4,
    css: "pre { display: none }",
    source: ".card { color: red }",
  });
  assert.deepEqual([(await site.get(blob)).text, (await site.get(gif)).text], ["bytes", "GIF89a-----"]);
  assert.equal((await site.get("/loaders")).$("link[rel=stylesheet]"), null);
});

test("@next/mdx passes its plugins on", async () => {
  assert.equal((await site.get("/guide")).$("#__next").textContent, "Kept");
});

test("an import of a name that is not exported is undefined, with a warning", async () => {
  const expected = ["undefined", "undefined", "undefined", "undefined", "A", "MIXED", 4, 12, true];
  assert.deepEqual(await bothSides("/lenient"), [expected, expected]);
  assert.match(site.buildLog, /pages\/lenient\.js:2: lib\/words\.js has no export "absent"/);
});

test("contexts list and load files, and one that only a data function uses stays on the server", async () => {
  const expected = [["./deep/flood.js", "./ebb.js"], ["Flood", "Ebb"], "Flood", 18];
  assert.deepEqual(JSON.parse((await site.get("/contexts")).$("pre").textContent), expected);
  const page = await site.open("/contexts");
  for (const [button, text] of [["#ebb", "Ebb"], ["#none", "MODULE_NOT_FOUND"]]) {
    await page.dispatchEvent(button, "click");
    await page.getByText(text, { exact: true }).waitFor();
  }
  for (const request of page.requests) {
    assert.doesNotMatch((await site.get(new URL(request.url()).pathname)).text, /kept-on-the-server|secrets/);
  }
  assert.equal((await site.get("/contexts?name=../lib/data")).status, 500);
});

test("the compiler options remove console calls and test attributes", async () => {
  assert.equal((await site.get("/contexts")).$("main").hasAttribute("data-testid"), false);
  assert.doesNotMatch(site.log(), /noisy/);
});

test("what cannot be honoured is named in one warning", () => {
  assert.match(
    site.buildLog,
    /next\.config\.js: of what webpack\(\) sets, ignoring the plugin SitemapPlugin, "optimization"\./,
  );
});

test("the dev server honours the same config, and sees new files and edits to loaded ones", async () => {
  await using dev = await buildSite(FILES, { packages: OLD_PACKAGES, dev: true });
  for (const path of ["/resolve", "/lenient"]) assert.deepEqual(await bothSides(path, dev), await bothSides(path));
  assert.deepEqual((await bothSides("/loaders", dev))[1].ports, ["browser", "Oban", "Mallaig"]);
  assert.match((await dev.get("/contexts")).$("pre").textContent, /"Flood","Ebb"\]/);
  dev.write("posts/slack.js", 'export const title = "Slack";');
  dev.write("lib/ports.list", "Wick");
  await eventually(async () => assert.match((await dev.get("/contexts")).$("pre").textContent, /"Ebb","Slack"/));
  await eventually(async () => assert.match((await dev.get("/loaders")).$("pre").textContent, /"server","Wick"/));
});

test("a webpack() or a loader that fails is named", async () => {
  const page = { "pages/index.js": 'import text from "../a.txt"; export default () => text;', "a.txt": "a" };
  const failure = (body) =>
    failedBuild({
      ...page,
      "fail.js": 'module.exports = () => { throw new Error("no luck"); };',
      "next.config.js": `module.exports = { webpack(config) { ${body} } };`,
    });
  const rule = (loader) => `config.module.rules.push({ test: /txt$/, loader: "${loader}" }); return config;`;
  assert.match(await failure(""), /next\.config\.js: webpack\(\) returned no config/);
  assert.match(await failure(rule("text-loader")), /a\.txt: it needs the loader "text-loader", which is not installed/);
  assert.match(await failure(rule("./fail.js")), /a\.txt: .*fail\.js could not load it: no luck/);
});

test("a loader can resolve a bare name beside a folder, as Markdoc's does", async () => {
  await using site = await buildSite({
    "next.config.js": `module.exports = { webpack(config) {
      config.module.rules.push({ test: /\\.doc$/, use: require.resolve("./doc-loader.js") });
      return config;
    } };`,
    "doc-loader.js": `module.exports = async function () {
      const resolve = this.getResolve({ extensions: [".json", "..."], preferRelative: true });
      return "export * from " + JSON.stringify(await resolve(this.rootContext + "/schema", "tags"));
    };`,
    "schema/tags/index.ts": 'export const tag = "callout";',
    "intro.doc": "",
    "pages/index.js": 'import { tag } from "../intro.doc"; export default () => <p>{tag}</p>;',
  });
  assert.equal((await site.get("/")).$("p").textContent, "callout");
});

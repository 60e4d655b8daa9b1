import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { buildSite, type Site } from "../support/index.ts";

const FILES = {
  // As in an installed Next.js, which fills this module only when it runs.
  "node_modules/next/package.json": '{ "version": "14.0.0" }',
  "node_modules/next/dist/compiled/webpack/webpack.js": "",
  "node_modules/notes/package.json": "{}",
  "node_modules/notes/loader.js": `module.exports = function (text) {
    const { isPage, shared } = this.getOptions();
    if (isPage) this._module.buildInfo.note = text;
    return isPage
      ? \`import part from "../part.note"; export default () => <h1>\${shared.title} \${text} {part}</h1>;\`
      : "export default " + JSON.stringify(text);
  };`,
  "node_modules/notes/index.js": `const { sources } = require("next/dist/compiled/webpack/webpack");
    require("assert").equal(typeof require("webpack/lib/node/NodeTargetPlugin"), "function");
    exports.Notes = class Notes {
      apply({ hooks }) {
        hooks.beforeCompile.tapAsync("Notes", (_, done) => setTimeout(() => done(null, this.title = "Prepared")));
        hooks.thisCompilation.tap("Notes", (compilation) => compilation.hooks.processAssets.tap("Notes", (assets) => {
          const notes = [...compilation.modules].map(({ buildInfo }) => buildInfo.note).filter(Boolean);
          assets["../static/notes.json"] = new sources.RawSource(JSON.stringify(notes));
          compilation.emitAsset("../../public/copied.txt", new sources.RawSource("Copied"));
        }));
      }
    };`,
  "next.config.js": `const { Notes } = require("notes");
    const shared = new Notes();
    class Upload { apply({ hooks }) { hooks.afterEmit.tap("Upload", () => {}); } }
    class Shake { apply({ hooks }) { hooks.compilation.tap("Shake", ({ hooks }) => hooks.optimize.tap("Shake", () => {})); } }
    module.exports = {
      pageExtensions: ["js", "note"],
      webpack(config, { isServer }) {
        if (isServer) config.plugins.push(shared, new Upload(), new Shake());
        for (const isPage of [true, false]) {
          const use = { loader: "notes/loader", options: { isPage, shared } };
          config.module.rules.push({ test: /\\.note$/, issuer: (file) => !file === isPage, use });
        }
        config.resolve.alias.looks = __dirname + "/styles";
        return config;
      },
    };`,
  "pages/index.note": "page",
  "part.note": "part",
  "pages/_app.js": 'import "../app.css"; export default ({ Component }) => <Component />;',
  "app.css": '@import "~looks/base.css";',
  "styles/base.css": "h1 { padding-top: 7px }",
};

for (const dev of [false, true]) {
  describe(dev ? "webpack plugins in development" : "webpack plugins", () => {
    let site: Site;
    before(async () => void (site = await buildSite(FILES, { dev })));
    after(() => site.close());

    test("a plugin prepares for a loader, which can tell a page from an import", async () => {
      assert.equal((await site.get("/")).$("h1")?.textContent, "Prepared page part");
    });

    test("the files that a plugin adds are served", async () => {
      await site.get("/");
      assert.deepEqual((await site.get("/_next/static/notes.json")).json(), ["page"]);
      assert.equal((await site.get("/copied.txt")).text, "Copied");
    });

    test("an alias reaches the imports of a stylesheet", async () => {
      const href = (await site.get("/")).$("link[rel=stylesheet]")!.getAttribute("href")!;
      assert.match((await site.get(href)).text, /padding-top: ?7px/);
    });

    test("a plugin that needs webpack itself is named", () => {
      const log = dev ? site.log() : site.buildLog;
      assert.match(log, /ignoring the plugin Upload/);
      assert.match(log, /ignoring the webpack plugin Shake/);
    });
  });
}

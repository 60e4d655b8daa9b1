import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { buildSite, eventually, failedBuild, type Site, writeApp } from "../support/index.ts";

const manifest = (fields: object = {}) => JSON.stringify({ version: "1.0.0", ...fields });

const FILES = {
  "node_modules/react/package.json": manifest(),
  "node_modules/react/index.js": 'throw new Error("The installed React was loaded.");',
  // A library for several frameworks, whose binding shares state with its core.
  "node_modules/carousel/package.json": manifest(),
  "node_modules/carousel/index.js": "exports.effects = [];",
  "node_modules/carousel/react/index.js": `const { createElement } = require("react");
    exports.Carousel = () => createElement("p", { id: "carousel" }, require("../index.js").effects.join());`,
  "node_modules/badge/package.json": manifest(),
  "node_modules/badge/index.js": 'module.exports = require("./lib");',
  "node_modules/badge/lib/index.js":
    'exports.Badge = () => require("react").createElement("p", { id: "badge" }, "New");',
  "node_modules/shapes/package.json": manifest({ type: "module", exports: { "./extras/*": "./extras/*" } }),
  "node_modules/shapes/extras/cube.js": "export const faces = 6;",
  "node_modules/shapes/extras/cone/index.js": "export const tips = 1;",
  "lib/solids.js": 'export { tips } from "shapes/extras/cone"; if (module.hot) module.hot.accept();',
  "lib/solids/all.js": 'export { tips } from ".";',
  "pages/shapes.js": `import { faces } from "shapes/extras/cube";
    import { tips } from "../lib/solids/all";
    export default () => <button onClick={({ target }) => target.append("!")}>{faces + tips}</button>;`,
  "pages/packages.js": `import { effects } from "carousel";
    import { Carousel } from "carousel/react";
    import { Badge } from "badge";
    effects.push("fade");
    export default () => <main><Carousel /><Badge /></main>;`,

  "pages/helpers.js": `import { addBasePath } from "next/dist/client/add-base-path";
    import { resolveHref } from "next/dist/client/resolve-href";
    import { getDisplayName } from "next/dist/shared/lib/utils";
    import { useRouter } from "next/router";
    export default function Helpers() {
      const [, as] = resolveHref(useRouter(), { pathname: "/port/[id]", query: { id: 7, tide: "low" } }, true);
      return <output>{[addBasePath("/a/?b"), as, getDisplayName({ name: "Quay" })].join(" ")}</output>;
    }`,

  "pages/built-ins.js": `import assert from "assert";
    import { PassThrough } from "stream";
    import { StringDecoder } from "string_decoder";
    import { parse } from "url";
    import { format } from "util";
    import { useEffect, useState } from "react";
    export default function BuiltIns() {
      const [text, setText] = useState("");
      useEffect(() => {
        const stream = new PassThrough().on("data", (bytes) => setText(new StringDecoder().write(bytes)));
        assert.ok(stream);
        stream.end(format("%s!", parse("/a?port=Oban", true).query.port));
      }, []);
      return <output>{text}</output>;
    }`,

  "lib/double.ts": "export const double = (value: number) => value * 2;",
  "lib/sums.worker.ts": `import { double } from "./double";
    onmessage = async ({ data }) => {
      const table = await fetch(new URL("./table.csv", import.meta.url));
      postMessage(double(data) + " " + await table.text());
    };`,
  "lib/table.csv": "high,low",
  "lib/chart.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  "lib/private.txt": "for the server",
  "lib/private.js": `import { readFileSync } from "node:fs";
    export const read = () => readFileSync(new URL("./private.txt", import.meta.url), "utf8");`,
  "pages/api/private.js": 'import { read } from "../../lib/private"; export default (_, res) => res.send(read());',
  "pages/files.js": `import { useEffect, useState } from "react";
    export default function Files() {
      const [text, setText] = useState("");
      useEffect(() => {
        const worker = new Worker(new URL("../lib/sums.worker", import.meta.url));
        worker.onmessage = ({ data }) => setText(data);
        worker.postMessage(21);
      }, []);
      return <main><img src={new URL("../lib/chart.svg", import.meta.url).href} /><output>{text}</output></main>;
    }`,
};

for (const dev of [false, true]) {
  describe(dev ? "bundling in development" : "bundling", () => {
    let site: Site;
    before(async () => void (site = await buildSite(FILES, { dev })));
    after(() => site.close());

    test("packages that use React without declaring it get ours", async () => {
      const page = await site.get("/packages");
      assert.deepEqual([page.$("#carousel")?.textContent, page.$("#badge")?.textContent], ["fade", "New"]);
    });

    test("paths are completed as webpack does, and module.hot is undefined", async () => {
      const page = await site.open("/shapes");
      await page.click("button");
      assert.deepEqual([await page.textContent("button"), page.errors], ["7!", []]);
    });

    test("helpers are found under next/dist", async () => {
      assert.equal((await site.get("/helpers")).$("output")?.textContent, "/a?b /port/7?tide=low Quay");
    });

    test("the common built-ins of Node work in a browser", async () => {
      const page = await site.open("/built-ins");
      await eventually(async () => assert.deepEqual([await page.textContent("output"), page.errors], ["Oban!", []]));
    });

    test("a URL beside the source names a static file or a bundled worker", async () => {
      const page = await site.open("/files");
      await eventually(async () => assert.equal(await page.textContent("output"), "42 high,low"));
      assert.match(await page.getAttribute("img", "src"), /^\/_next\/static\/media\/chart\.\w+\.svg$/);
      assert.deepEqual([await page.$eval("img", (image) => image.naturalWidth), page.errors], [7, []]);
    });

    test("on the server, a URL beside the source names the file itself", async () => {
      assert.equal((await site.get("/api/private")).text, "for the server");
    });
  });
}

test("a URL of a missing file fails the build at its line", async () => {
  const output = await failedBuild({
    "pages/index.js": 'export default () =>\n  <img src={new URL("./gone.png", import.meta.url).href} />;',
  });
  assert.match(output, /pages\/index\.js:2.*cannot find "\.\/gone\.png"/s);
});

test("a serverless app builds over its previous build", async () => {
  using app = writeApp({
    "next.config.js": 'module.exports = { target: "serverless" };',
    "pages/index.js": "export default () => <p>First</p>;",
  });
  await app.build();
  app.write("pages/index.js", "export default () => <p>Second</p>;");
  await app.build();
  assert.match(app.read(".next/serverless/pages/index.html"), /Second/);
});

for (const dev of [false, true]) {
  test(`a built-in with no stand-in is taken from the app's Next.js${dev ? " in development" : ""}`, async () => {
    await using site = await buildSite({
      "node_modules/next/package.json": manifest({ version: "16.0.0" }),
      "node_modules/next/dist/compiled/os-browserify/package.json": manifest({ main: "browser.js" }),
      "node_modules/next/dist/compiled/os-browserify/browser.js": 'exports.type = () => "Browser" + __dirname;',
      "pages/index.js": `import os from "os";
      export default () => <button onClick={(event) => event.target.textContent = os.type()}>Ask</button>;`,
    }, { dev });
    const page = await site.open("/");
    await page.click("button");
    assert.equal(await page.textContent("button"), "Browser/");
  });
}

test("only the icons that are imported are read from a pack", async () => {
  const files = {
    "node_modules/lucide-react/package.json": manifest({ module: "index.js", sideEffects: false }),
    "node_modules/lucide-react/index.js": `const size = 24; export { size };
      export { default as Anchor, default as AnchorIcon } from "./anchor.js";
      export { default as Wreck } from "./wreck.js";`,
    "node_modules/lucide-react/anchor.js": 'export default () => "anchor";',
    "node_modules/lucide-react/wreck.js": "this is no code",
    "pages/index.tsx": `import { AnchorIcon as Icon, LucideIcon, type Props } from "lucide-react";
      const Shown: LucideIcon<Props> = Icon;
      export default () => <button onClick={() => {}}><Shown /></button>;`,
  };
  await using narrow = await buildSite(files);
  const page = await narrow.open("/");
  assert.deepEqual([await page.textContent("button"), page.errors], ["anchor", []]);

  await using whole = await buildSite({
    ...files,
    "node_modules/lucide-react/wreck.js": "export default 1;",
    "pages/index.tsx": 'import { Anchor, size } from "lucide-react"; export default () => <p><Anchor />{size}</p>;',
  });
  assert.match(whole.buildLog, /^\/ +static +page /m, "the analysis of hydrate modes still sees the pack");
  assert.equal((await whole.get("/")).$("p").textContent, "anchor24");
});

test("the server code of an app older than Next.js 15 has no navigator but its own", async () => {
  await using site = await buildSite({
    "next.config.js": "module.exports = { nextVersion: 14 };",
    "pages/api/agent.js": `export default (req, res) => {
      const before = typeof navigator;
      global.navigator = { userAgent: "own" };
      res.json([before, navigator.userAgent]);
    };`,
  });
  assert.equal((await site.get("/api/agent")).text, '["undefined","own"]');
});

test("an import() that is shaken out does not split the code", async () => {
  const names = Array.from({ length: 20 }, (_, i) => `part${i}`);
  await using site = await buildSite({
    "node_modules/parts/package.json": manifest({ sideEffects: false }),
    "node_modules/parts/index.js": 'export { all } from "./all.js"; export { lazy } from "./lazy.js";',
    "node_modules/parts/all.js": `${names.map((name) => `import ${name} from "./${name}.js";`).join("")}
      export const all = [${names}];`,
    "node_modules/parts/lazy.js": `export const lazy = [${names.map((name) => `() => import("./${name}.js")`)}];`,
    ...Object.fromEntries(names.map((name) => [`node_modules/parts/${name}.js`, `export default () => "${name}";`])),
    "late.js": 'export default "!";',
    "pages/index.js": `import { all } from "parts";
      const show = async ({ target }) => target.textContent = all[19]() + (await import("../late.js")).default;
      export default () => <button onClick={show}>Show</button>;`,
  });
  const page = await site.open("/");
  assert.ok(page.requests.length < 12, `${page.requests.length} requests`);
  await page.click("button");
  await eventually(async () => assert.equal(await page.textContent("button"), "part19!"));
});

test("an old package may read from the React 15 that it brings", async () => {
  await using site = await buildSite({
    "node_modules/old/package.json": manifest({ dependencies: { "react-dom": "15" } }),
    "node_modules/old/index.js": 'exports.name = require("react-dom/lib/Names").for;',
    "node_modules/old/node_modules/react-dom/package.json": manifest(),
    "node_modules/old/node_modules/react-dom/lib/Names.js": 'exports.for = "htmlFor";',
    "pages/index.js": 'import { name } from "old"; export default () => <p>{name}</p>;',
  });
  assert.equal((await site.get("/")).$("p").textContent, "htmlFor");
});

test("an assignment to a constant is warned of, and does not fail the build", async () => {
  await using site = await buildSite({
    "pages/index.js": `export default function Page({ never }) {
      const [count] = [1];
      if (never) count = count + 1;
      return <p>{count}</p>;
    }`,
  });
  assert.match(site.buildLog, /pages\/index\.js:3: the constant "count" is assigned to/);
  assert.equal((await site.get("/")).$("p").textContent, "1");
});

for (const dev of [false, true]) {
  test(`a package reads the version of a Next.js that is not installed, in ${dev ? "dev" : "a build"}`, async () => {
    await using site = await buildSite({
      "next.config.js": "module.exports = { nextVersion: 14 };",
      "node_modules/next-meter/package.json": manifest(),
      "node_modules/next-meter/index.js": `import next from "next/package.json";
        export const versions = [next.version, require("react/package.json").version].join();`,
      "pages/index.js": `import { versions } from "next-meter";
        export default () => <button onClick={({ target }) => target.append(versions)}>{versions} </button>;`,
    }, { dev });
    const page = await site.open("/", { waitUntil: "load" });
    await eventually(async () => {
      await page.click("button");
      assert.match(await page.textContent("button"), /^14\.0\.0,19\.0\.0 14\.0\.0,19\.0\.0/);
    });
  });
}

test("a build loads the front page before the others", async () => {
  const page = (name: string) =>
    `globalThis.firstLoaded ??= "${name}";
    export const getStaticProps = () => ({ props: { first: globalThis.firstLoaded } });
    export default ({ first }) => <p>{first}</p>;`;
  await using site = await buildSite({ "pages/blog/index.js": page("blog"), "pages/index.js": page("front") });
  assert.equal((await site.get("/blog")).$("p").textContent, "front");
});

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { build, packageFiles, serve, site, write } from "../../lib/site.mjs";

export const mode = "manual";
// Next.js reads no tsconfig without these.
export const packages = { typescript: "5.9.3", "@types/react": "19.0.0", "@types/node": "22" };

const PACKAGE = { "package.json": readFileSync(new URL("package.json", import.meta.url)) };
const LINK = `import Link from "next/link"; import { useEffect } from "react";
  export default function Home() { useEffect(() => {}); return <Link href="/about">About</Link>; }`;
const ABOUT = `import { useEffect } from "react";
  export default function About() { useEffect(() => {}); return <h1>About</h1>; }`;

/** The lock folder that Next.js leaves after downloading these modules from localhost. */
function locked(modules) {
  const digest = (text, encoding) => createHash("sha512").update(text).digest(encoding);
  const lock = { version: 1 };
  const files = {};
  for (const [name, text] of Object.entries(modules)) {
    const url = `http://localhost/${name}`;
    lock[url] = { integrity: `sha512-${digest(text, "base64")}`, contentType: "text/javascript" };
    files[`next.lock/data/http_localhost/${name.replace(".", `_${digest(url, "hex").slice(0, 20)}.`)}`] = text;
  }
  return { ...files, "next.lock/lock.json": JSON.stringify(lock) };
}

export default {
  "a jsconfig.json may be empty, a package may name only a module, and import.meta.url is the source": site({
    ...PACKAGE,
    "jsconfig.json": "",
    "next.config.js": "module.exports = { generateBuildId: () => 'fixed' };",
    ...packageFiles("modern", { module: "./modern.js" }, { "modern.js": 'export default "Modern";' }),
    "pages/now.js": `export const getStaticProps = () => ({ props: { now: Date.now() }, revalidate: 1 });
      export default function Now() { return null; }`,
    "pages/index.js": `import text from "modern";
      export const getServerSideProps = () => ({ props: { url: import.meta.url } });
      export default function Home({ url }) { return <h1 title={url}>{text}</h1>; }`,
  }, async (t) => {
    const heading = (await t.get("/")).$("h1");
    assert.equal(heading.textContent, "Modern");
    assert.ok(heading.title.endsWith(`/${t.folder}/pages/index.js`), heading.title);
    assert.equal((await t.get("/_next/data/fixed/index.json")).headers["content-type"], "application/json");
    // However stale the page is, a prefetch of its data does not render it again.
    const prefetch = () => t.get("/_next/data/fixed/now.json", { headers: { purpose: "prefetch" } });
    await t.sleep(1000);
    await prefetch();
    await t.sleep(300);
    assert.equal((await prefetch()).headers["x-nextjs-cache"], "STALE");
  }),

  "a module that urlImports allows comes from next.lock, with what it imports": site({
    ...PACKAGE,
    ...locked({
      "tides.js": 'import { port } from "./port.js"; export default `High at ${port}`;',
      "port.js": 'export const port = "Oban";',
    }),
    "next.config.js": 'module.exports = { experimental: { urlImports: ["http://localhost/"] } };',
    "pages/index.js": `import text from "http://localhost/tides.js";
      export default function Home() { return <h1>{text}</h1>; }`,
  }, async (t) => assert.equal((await t.get("/")).$("h1").textContent, "High at Oban")),

  "with manualClientBasePath a link gets no base path, and outside it asPath is the URL": site({
    ...PACKAGE,
    "next.config.js": 'module.exports = { basePath: "/docs", experimental: { manualClientBasePath: true } };',
    "pages/index.js": LINK,
    "pages/about.js": ABOUT,
    "pages/404.js": `import { useRouter } from "next/router"; import { useEffect, useState } from "react";
      export default function Missing() {
        const [path, setPath] = useState();
        const { asPath } = useRouter();
        useEffect(() => setPath(asPath), [asPath]);
        return <h1>{path}</h1>;
      }`,
  }, async (t) => {
    const page = await t.open("/docs");
    await page.click("a");
    assert.equal(await page.textContent("h1"), "About");
    assert.deepEqual([new URL(page.url()).pathname, page.reloads()], ["/about", 0]);
    await page.goto("/outside");
    await page.getByRole("heading", { name: "/outside" }).waitFor();
  }, { build: "-d" }),

  async "in an export, a link shows a page that exportPathMap leaves out, and a fallback gives its listed paths"(t) {
    const folder = write(t, {
      ...PACKAGE,
      "next.config.js": 'module.exports = { output: "export", exportPathMap: () => ({ "/": { page: "/" }, "/q": { page: "/q" } }) };',
      "pages/index.js": LINK,
      "pages/q.js": `import { useRouter } from "next/router";
        export default function Query() { return <h1>{useRouter().query.port}</h1>; }
        Query.getInitialProps = () => ({ any: 1 });`,
      "pages/about.js": "export default function About() { return <h1>About</h1>; }",
      "pages/tide/[port].js": `export default function Tide() { return <h1>High</h1>; }
        export const getStaticProps = () => ({ props: {} });
        export const getStaticPaths = () => ({ paths: ["/tide/oban"], fallback: "blocking" });`,
    });
    await build(t, folder);
    assert.match(t.read(`${folder}/out/tide/oban.html`), /High/);
    const files = createServer(({ url }, response) => {
      const file = join(t.dir, folder, "out", url === "/" ? "index.html" : url.replace(/^\/q\?.*/, "q.html"));
      if (!existsSync(file)) return response.writeHead(404).end();
      response.writeHead(200, url.endsWith(".js") ? { "content-type": "text/javascript" } : {}).end(readFileSync(file));
    });
    await once(files.listen(0, "127.0.0.1"), "listening");
    try {
      const page = await t.open("/", { origin: `http://127.0.0.1:${files.address().port}` });
      await page.click("a");
      assert.equal(await page.textContent("h1"), "About");
      await page.goto("/q?port=Oban");
      await page.getByRole("heading", { name: "Oban" }).waitFor();
    } finally {
      files.close();
    }
  },

  async "a build reads the tsconfig that the config names, maps its CSS, compiles for later loaders, and empties .next"(t) {
    const folder = write(t, {
      "package.json": JSON.stringify({ ...JSON.parse(PACKAGE["package.json"]), dependencies: { next: "15.0.4", geist: "1" } }),
      ...packageFiles("geist", { main: "index.js", peerDependencies: { next: "*" } }, {
        "index.js": 'import local from "next/font/local"; export const font = local({ src: "./a.woff2", adjustFontFallback: false });',
        "a.woff2": "wOF2",
      }),
      "next.config.js": `module.exports = {
        distDir: ".next", basePath: "/docs", i18n: { locales: ["en", "gd"], defaultLocale: "en" },
        typescript: { tsconfigPath: "web.json", ignoreBuildErrors: true },
        webpack(config) {
          config.devtool = "source-map";
          config.module.rules.unshift({ test: /pages.index\\.js$/, use: __dirname + "/after.js" });
          return config;
        },
      };`,
      "after.js": 'module.exports = (code) => code.replace("UNSEEN", code.includes("<h1") ? "JSX" : "JavaScript");',
      "web.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "~/*": ["lib/*"] } } }',
      "lib/sea.module.css": ".calm { color: blue }\n\n.rough { color: red }",
      "pages/index.js": `import { font } from "geist"; import classes from "~/sea.module.css";
        export default function Home() {
          return <h1 className={classes.rough} lang={font.className}>UNSEEN<style jsx>{"h1 { top: 7px }"}</style></h1>;
        }`,
      ".next/left-over.txt": "",
    });
    await build(t, folder);
    assert.equal(existsSync(join(t.dir, folder, ".next/left-over.txt")), false);
    await serve(t, folder, async ({ get }) => {
      const home = await get("/docs");
      assert.equal(home.$("h1").textContent, "JavaScript");
      assert.match(home.$("style").textContent, /h1\.jsx-.*7px/);
      const sheet = new URL(home.$("link[rel=stylesheet]").getAttribute("href"), "http://n");
      const css = (await get(sheet.pathname)).text;
      assert.match(css, /@font-face/);
      const map = new SourceMap(JSON.parse((await get(new URL(/sourceMappingURL=(\S+?)\s*\*/.exec(css)[1], sheet).pathname)).text));
      const before = css.slice(0, css.search(/\.\w+rough/)).split("\n");
      const { originalSource, originalLine } = map.findEntry(before.length - 1, before.at(-1).length);
      assert.deepEqual([originalSource.endsWith("lib/sea.module.css"), originalLine], [true, 2]);
      assert.equal((await get("/", { headers: { "accept-language": "gd" } })).headers.location, "/docs/gd");
    });
  },

  async "an app in a folder of its project takes the project's config"(t) {
    const folder = write(t, {
      ...PACKAGE,
      "next.config.js": 'module.exports = { env: { PORT_NAME: "Oban" } };',
      "web/pages/index.js": "export default function Home() { return <h1>{process.env.PORT_NAME}</h1>; }",
    });
    await build(t, `${folder}/web`);
    await serve(t, `${folder}/web`, async ({ get }) => assert.equal((await get("/")).$("h1").textContent, "Oban"));
  },
};

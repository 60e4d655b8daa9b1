import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite, failedBuild, type Files, writeApp } from "../support/index.ts";

const EMPTY = "export default () => <h1>Page</h1>;";
const MODES = ["page", "islands", "none"];

function pageIn(mode: string): string {
  return `import Link from "next/link";
    import Counter from "../islands/counter.js";
    export const config = { hydrate: "${mode}" };
    export const getStaticProps = () => ({ props: { since: new Date(0) } });
    export default ({ since }) => <main>
      <h1>${mode} {since.getUTCFullYear()}</h1>
      <Counter />
      {${JSON.stringify(MODES)}.map((to) => <Link key={to} id={to} href={"/" + to}>{to}</Link>)}
    </main>;`;
}

for (const config of ['trailingSlash: true, basePath: "/site"', "csp: true"]) {
  test(`on a file host, navigation works between all hydrate modes with ${config}`, async () => {
    await using site = await buildSite({
      "next.config.js": `module.exports = { ${config} };`,
      "islands/counter.js": `import { useState } from "react";
        export default function Counter() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>Count {n}</button>; }`,
      ...Object.fromEntries(MODES.map((mode) => [`pages/${mode}.js`, pageIn(mode)])),
    }, { args: "--target static" });
    const isPlain = config === "csp: true";
    if (isPlain) assert.match(site.read("out/page.html"), /<meta http-equiv="content-security-policy"/i);
    else {assert.deepEqual(
        ["404.html", "page/index.html"].filter((file) => !existsSync(join(site.dir, "out", file))),
        [],
      );}

    const page = await site.open(isPlain ? "/page" : "/site/page/");
    for (const [mode, reloads] of [["islands", 0], ["page", 0], ["none", 1], ["islands", 2]] as const) {
      await page.click(`#${mode}`);
      await page.getByRole("heading", { name: `${mode} 1970` }).waitFor();
      await page.waitForLoadState("networkidle");
      assert.equal(page.reloads(), reloads, mode);
    }
    await page.click("button");
    await page.getByText("Count 1").waitFor();
    assert.deepEqual(page.errors, []);
    assert.equal((await site.get("/nowhere")).status, 404);
  });
}

const SERVER_ONLY: [string, Files, RegExp][] = [
  [
    "getServerSideProps",
    { "pages/live.js": `${EMPTY} export const getServerSideProps = () => ({ props: {} });` },
    /pages\/live\.js: \/live cannot be exported, because getServerSideProps/,
  ],
  [
    "a fallback that exportPathMap names",
    {
      "next.config.js": 'module.exports = { output: "export", exportPathMap: () => ({ "/a": { page: "/[id]" } }) };',
      "pages/[id].js": `${EMPTY} export const getStaticProps = () => ({ props: {} });
        export const getStaticPaths = () => ({ paths: [], fallback: "blocking" });`,
    },
    /pages\/\[id\]\.js: .*fallback: "blocking" needs a server/,
  ],
  [
    "revalidate",
    { "pages/news.js": `${EMPTY} export const getStaticProps = () => ({ props: {}, revalidate: 5 });` },
    /pages\/news\.js: .*"revalidate" needs a server/,
  ],
  [
    "a resized image",
    {
      "pages/photo.js":
        'import Image from "next/image"; export default () => <Image src="/a.png" width={9} height={9} alt="" />;',
    },
    /pages\/photo\.js: .*images.*unoptimized/s,
  ],
];

for (const [feature, files, message] of SERVER_ONLY) {
  test(`an export with ${feature} fails and names the page`, async () => {
    assert.match(await failedBuild({ "next.config.js": 'module.exports = { output: "export" };', ...files }), message);
  });
}

test("export builds if it must, warns of what it leaves out, and never harms the app or the last export", async () => {
  using app = writeApp({
    "pages/index.js": EMPTY,
    "pages/api/hello.js": "export default () => {};",
    "public/.nojekyll": "",
  });
  const first = await app.cli("export");
  assert.match(first.output, /leaves out \/api\/hello/);
  const exported = readdirSync(join(app.dir, "out")).sort();
  assert.deepEqual(exported.filter((name) => name !== "_next"), [".nojekyll", "404.html", "500.html", "index.html"]);

  for (const out of [".", "pages", "public/site", ".skerry", "package.json"]) {
    assert.match((await app.cli(`export -o ${out}`)).output, /Cannot write to .* would be emptied/, out);
  }
  app.write("next.config.js", 'module.exports = { exportPathMap: () => ({ "/../escape": { page: "/" } }) };');
  assert.match((await app.cli("export")).output, /next\.config\.js: exportPathMap .* leads out of/);
  assert.deepEqual(readdirSync(join(app.dir, "out")).sort(), exported);
});

test('with output: "export", distDir names the export\'s folder', async () => {
  using app = writeApp({
    "pages/v1.2.js": EMPTY,
    "next.config.js": 'module.exports = { output: "export", distDir: "dist" };',
  });
  await app.build();
  assert.match(app.read("dist/v1.2.html"), /<h1>Page<\/h1>/);
  assert.ok(!existsSync(join(app.dir, "dist/builds")));
});

test("the dev server serves the paths that exportPathMap makes up", async () => {
  await using site = await buildSite({
    "next.config.js": `module.exports = {
      exportPathMap: (_, { dev }) => ({ "/tide (ø)": { page: "/post", query: { id: dev + "&more" } } }),
    };`,
    "pages/post.js":
      "const Post = ({ id }) => <h1>{id}</h1>; Post.getInitialProps = ({ query }) => query; export default Post;",
  }, { dev: true });
  assert.equal((await site.get(encodeURI("/tide (ø)"))).$("h1").textContent, "true&more");
  assert.equal((await site.get("/post?id=own")).$("h1").textContent, "own");
});

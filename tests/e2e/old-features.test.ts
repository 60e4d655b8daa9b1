import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite, eventually, ROOT, serveApp, writeApp } from "../support/index.ts";
import { OLD_PACKAGES } from "../support/old-packages.ts";

const dependsOn = (version) => ({ "package.json": JSON.stringify({ dependencies: { next: version } }) });
const styleOf = (page, name) => page.$eval("h1", (node, name) => getComputedStyle(node)[name], name);

test("an app for Next.js 1 runs, with next/css, isServer, url and _error", async () => {
  await using site = await buildSite({
    ...dependsOn("^1.0.0"),
    "pages/index.js": `import { css, StyleSheet } from "next/css"; import Link from "next/link";
      export default () => <Link href="/agent"><a><h1 className={css(styles.main, false, styles.wide)}>Hello</h1></a></Link>;
      const styles = StyleSheet.create({
        main: { color: "red", paddingTop: 1, "@media (max-width: 600px)": { color: "blue" } },
        wide: { paddingTop: 7, ":after": { content: '"</style>"' } },
        unused: { color: "peru" },
      });`,
    "pages/agent.js": `import { css } from "next/css";
      export default class extends React.Component {
        async getInitialProps({ isServer }) { return { side: isServer ? "server" : "browser" }; }
        render() { return <h1 className={css({ color: "green" })}>{this.props.side} {this.props.url.path}</h1>; }
      }`,
    "pages/many.js": `import dynamic from "next/dynamic";
      export default dynamic({ modules: () => ({ A: () => import("../a"), B: import("../a") }), render: (_, { A, B }) => <p><A /><B /></p> });`,
    "a.js": 'export default () => "a";',
    "pages/_error.js": "export default ({ statusCode }) => <p>An error {statusCode} occurred</p>",
  });
  const plain = await site.open("/", { javaScriptEnabled: false, viewport: { width: 500, height: 500 } });
  assert.deepEqual([await styleOf(plain, "color"), await styleOf(plain, "paddingTop")], ["rgb(0, 0, 255)", "7px"]);
  assert.equal((await site.get("/agent")).$("h1").textContent, "server /agent");
  assert.doesNotMatch((await site.get("/index")).text, /peru|green|An error/);
  assert.equal((await site.get("/none")).$("p").textContent, "An error 404 occurred");
  assert.equal((await site.get("/many")).$("p").textContent, "aa");
  const page = await site.open("/");
  await page.click("a");
  await page.getByText("browser /agent").first().waitFor();
  assert.deepEqual([await styleOf(page, "color"), page.errors], ["rgb(0, 128, 0)", []]);
});

const AMP_APP = {
  ...dependsOn("9.5.5"),
  "next.config.js":
    `module.exports = { amp: { canonicalBase: "https://example.com" }, experimental: { amp: { validator: "rules.js" } } };`,
  // The real rules are a download. These have their interface, and know one rule.
  "rules.js": `var amp = { validator: { validateString(html) {
    const errors = html.includes("<img") ? [{ severity: "ERROR", line: 1, col: 2, params: [] }] : [];
    return { status: errors.length ? "FAIL" : "PASS", errors };
  }, renderErrorMessage: () => "img is not allowed" } };`,
  "pages/_document.js": `import Document, { Html, Head, Main, NextScript } from "next/document";
    export default class extends Document {
      render() { return <Html><Head><style>{"b{color:red}"}</style></Head><body data-amp={String(this.props.inAmpMode)}><Main /><NextScript /></body></Html>; }
    }`,
  "pages/only.js": "export const config = { amp: true }; export default () => <h1>Only</h1>;",
  "pages/about.js": `import { useAmp } from "next/amp"; export const config = { amp: "hybrid" };
    export const getStaticProps = () => ({ props: { at: Math.random() } });
    export default ({ at }) => <h1 title={at}>{useAmp() ? "AMP" : "HTML"}</h1>;`,
};
const INVALID = 'export const config = { amp: true }; export default () => <img src="/a.png" />;';

test("a hybrid page with no data function points to its .amp twin, which has amp in its query", async () => {
  await using site = await buildSite({
    "package.json": '{ "dependencies": { "next": "15.0.4" } }',
    "pages/about.js": `import { useRouter } from "next/router"; export const config = { amp: "hybrid" };
      export default () => <h1>{useRouter().query.amp}</h1>;`,
    "pages/own.js": `import Head from "next/head"; export const config = { amp: "hybrid" };
      export default () => <amp-fit-text><Head><link rel="amphtml" href="/mine" /><meta name="viewport" content="a" />
        <script dangerouslySetInnerHTML={{ __html: "inline()" }} /></Head><amp-img /></amp-fit-text>;`,
  });
  assert.deepEqual((await site.get("/own")).$$("link[rel=amphtml]").map(({ href }) => href), ["/mine"]);
  const own = await site.get("/own.amp");
  assert.deepEqual(own.$$("script").map(({ src }) => src.split("/").at(-1)), ["v0.js", "amp-fit-text-0.1.js"]);
  assert.match(own.$("meta[name=viewport]").getAttribute("content"), /minimum-scale/);
  assert.equal((await site.get("/about")).$("link[rel=amphtml]").href, "/about.amp");
  assert.equal((await site.get("/about.amp")).$("html[amp] h1").textContent, "1");
});

test("a hybrid page's AMP version is prerendered, exported beside it, and validated", async () => {
  await using site = await buildSite(AMP_APP, { packages: OLD_PACKAGES });
  const amp = await site.get("/about?amp=1");
  assert.deepEqual([amp.$("html[amp] h1").textContent, amp.$("body").dataset.amp], ["AMP", "true"]);
  assert.equal(amp.$("style[amp-custom]").textContent, "b{color:red}");
  assert.equal((await site.get("/about?amp=1")).text, amp.text);
  assert.equal((await site.get("/about")).$("link[rel=amphtml]").href, "https://example.com/about?amp=1");

  assert.equal((await site.cli("export")).code, 0);
  assert.match(site.read("out/about.html"), /rel="amphtml" href="https:\/\/example.com\/about.amp".*>HTML</);
  assert.match(
    site.read("out/about.amp.html"),
    /<html amp.*rel="canonical" href="https:\/\/example.com\/about".*>AMP</,
  );
  assert.match(site.read("out/only.html"), /<html amp/);
  site.write("pages/only.js", INVALID);
  const { code, output } = await site.cli("build --target static");
  assert.equal(code, 1);
  assert.match(output, /\/only is not valid AMP:\n {2}1:2 img is not allowed/);
});

test("the dev server serves AMP and prints what the validator finds", async () => {
  await using site = await buildSite({ ...AMP_APP, "pages/only.js": INVALID }, { packages: OLD_PACKAGES, dev: true });
  assert.equal((await site.get("/about?amp=1")).$("html[amp] h1").textContent, "AMP");
  assert.equal((await site.get("/only")).status, 200);
  await eventually(() => assert.match(site.log(), /\/only is not valid AMP/));
  assert.doesNotMatch(site.log(), /\/about is not valid/);
});

test("a serverless build has a file for each page, and runs away from the app", async () => {
  using app = writeApp({
    ...dependsOn("9.5.5"),
    "next.config.js": 'module.exports = { target: "serverless" };',
    "pages/index.js": "export default () => <h1>Static</h1>;",
    "pages/post/[id].js":
      "export const getServerSideProps = ({ query }) => ({ props: query }); export default ({ id, q }) => <h1>{id} {q}</h1>;",
    "pages/api/ping.js": "export default (req, res) => res.json({ pong: req.query.n });",
  });
  await app.build();
  assert.match(app.read(".next/serverless/pages/index.html"), /<h1>Static<\/h1>/);
  using host = writeApp({
    "server.js":
      `const [post, ping] = ["post/[id]", "api/ping"].map((name) => require("./lambda/pages/" + name + ".js"));
      require("http").createServer((req, res) => req.url.startsWith("/ping") ? ping.default(req, res) : post.render(req, res))
        .listen(process.env.PORT, process.env.HOST);`,
  });
  cpSync(join(app.dir, ".next/serverless"), join(host.dir, "lambda"), { recursive: true });
  app.remove(".");
  await using server = await serveApp(host, { command: "node server.js" });
  assert.equal((await server.get("/post/oak?q=1")).$("h1").textContent, "oak 1");
  assert.equal((await server.get("/anywhere?id=ash&q=2")).$("h1").textContent, "ash 2");
  assert.deepEqual((await server.get("/ping?n=3")).json(), { pong: "3" });
});

test("the zones example is one site made of two apps", async () => {
  await using journal = await buildSite({}, { from: join(ROOT, "examples/zones/journal") });
  await using home = await buildSite({}, {
    from: join(ROOT, "examples/zones/home"),
    env: { JOURNAL_URL: journal.origin },
  });
  const page = await home.open("/");
  await page.click("a");
  await page.getByRole("link", { name: "Counting seals" }).click();
  await page.getByText("11 on the outer rock").waitFor();
  await page.waitForLoadState("networkidle");
  await page.click("button");
  await page.getByText("12 on the outer rock").waitFor();
  assert.deepEqual([page.url(), await styleOf(page, "color"), page.errors], [
    `${home.origin}/journal/seals`,
    "rgb(154, 63, 18)",
    [],
  ]);
  assert.deepEqual(page.requests.filter((request) => !request.url().startsWith(home.origin)), []);
});

test("check says what runs, what is ignored, what won't work and what to edit", async () => {
  using app = writeApp({
    "package.json": JSON.stringify({
      dependencies: { next: "12.3.4", lodash: "4" },
      scripts: { dev: "next -p 4000", build: "next build && next-sitemap", start: "node server.js", lint: "next lint" },
    }),
    "server.js": 'require("next")',
    "next.config.js": "module.exports = { swcMinify: true, compiler: { relay: {} } };",
    "app/shop/page.tsx": "export default () => null;",
    "app/store.ts": "export {};",
    "pages/index.js": 'import "lodash"; export default () => null;',
    "pages/a.js": 'import { trace } from "next/dist/trace"; export default trace;',
    "pages/b.js": '\nimport "../nowhere"; export default () => null;',
  });
  const { code, output } = await app.cli("check");
  assert.equal(code, 1);
  const [runs, ignored, broken, unchecked, edits] = output.split("\n\n");
  assert.match(runs, /^Will run\n.*pages\/: 3 pages and 0 API routes, in the dialect of Next.js 12/);
  assert.match(ignored, /^Will be ignored\n.*next\.config\.js: ignoring "swcMinify"[^]*"compiler\.relay"/);
  assert.match(
    broken,
    /^Won't work\n.*app\/shop\/page\.tsx: [^]*pages\/a\.js:1: Skerry has no "next\/dist\/trace"[^]*pages\/b\.js:2: cannot find/,
  );
  assert.doesNotMatch(broken, /store|lodash/);
  assert.match(unchecked, /lodash\. Install/);
  for (
    const edit of ["nextVersion: 12", "next@npm:skerry", '"skerry -p 4000"', '"skerry build && next-sitemap"', "eslint"]
  ) {
    assert.ok(edits.includes(edit), edit);
  }
  assert.equal(existsSync(join(app.dir, ".skerry")), false);

  for (const name of ["index", "a", "b"]) app.write(`pages/${name}.js`, "export default () => null;");
  assert.ok((await app.build()).includes(/app\/shop.*/.exec(broken)[0]), "the build says the same");
  app.remove("app");
  assert.equal((await app.cli("check")).code, 0);
});

for (const dev of [false, true]) {
  test(`_middleware files run from the outside in, under ${dev ? "dev" : "start"}`, async () => {
    await using site = await buildSite({
      ...dependsOn("12.1.0"),
      "pages/_middleware.js": `import { NextResponse } from "next/server";
        export function middleware(req) {
          if (req.nextUrl.pathname === "/old") return NextResponse.rewrite("/");
          return NextResponse.next().cookie("page", req.page.name, { maxAge: 5000 });
        }`,
      "pages/[team]/admin/_middleware.js": `import { NextResponse } from "next/server";
        export default (req) => req.cookies.team === req.page.params.team ? undefined : NextResponse.redirect("/");`,
      "pages/api/_middleware.js": 'export default () => new Response("Closed", { status: 401 });',
      "pages/api/stock.js": "export default (req, res) => res.json({});",
      "pages/index.js": "export default () => <h1>Home</h1>;",
      "pages/[team]/admin/index.js":
        "export const getServerSideProps = () => ({ props: {} }); export default () => <h1>Admin</h1>;",
    }, { dev });
    assert.equal((await site.get("/old")).$("h1").textContent, "Home");
    const { buildId } = JSON.parse(
      dev ? '{ "buildId": "development" }' : site.read(
        `.skerry/builds/${JSON.parse(site.read(".skerry/skerry-build.json")).stamp}/manifest.json`,
      ),
    );
    assert.deepEqual((await site.get(`/_next/data/${buildId}/red/admin.json`)).json(), { __redirect: "/" });
    for (const path of ["/red/admin", "/red/%61dmin"]) {
      const { status, headers } = await site.get(path);
      assert.deepEqual([status, headers.location], [307, "/"]);
      assert.match(headers["set-cookie"][0], /^page=%2F%5Bteam%5D%2Fadmin;.*Max-Age=5\b/);
    }
    assert.equal((await site.get("/red/admin", { headers: { cookie: "team=red" } })).$("h1").textContent, "Admin");
    const closed = await site.get("/api/stock");
    assert.deepEqual([closed.status, closed.text], [401, "Closed"]);
  });
}

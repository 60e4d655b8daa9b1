import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { eventually, ROOT, RUNTIMES, serveApp, writeApp } from "../support/index.ts";
import { OLD_PACKAGES } from "../support/old-packages.ts";

const LISTEN = "listen(Number(process.env.PORT), process.env.HOST)";
const FILES = {
  "next.config.js": "module.exports = { nextVersion: 9 };",
  "routes.js": `module.exports = require("next-routes")().add("boat", "/fleet/:name", "post");`,
  "pages/index.js": `import { Link } from "../routes";
    export default () => <Link route="boat" params={{ name: "tern" }}><a>Tern</a></Link>;`,
  "pages/post.js": `import Link from "next/link";
    const Post = (props) => <main><pre>{JSON.stringify(props.seen)}</pre><Link href="/about"><a>About</a></Link></main>;
    Post.getInitialProps = ({ req, res, query, asPath }) => {
      if (query.leave) return res.redirect("/about") ?? {};
      res?.setHeader("x-page", "post");
      return { seen: { query, asPath, user: req?.user } };
    };
    export default Post;`,
  "pages/about.js": `import { useState } from "react";
    export default function About() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>About {n}</button>; }`,
  "pages/rope/[id].js":
    "export const getServerSideProps = ({ params }) => ({ props: params }); export default ({ id }) => <h1>{id}</h1>;",
  "pages/settings.js": `import getConfig from "next/config";
    export const getServerSideProps = () => ({ props: getConfig().publicRuntimeConfig }); export default ({ shop }) => <h1>{shop}</h1>;`,
  "pages/_error.js": `const Page = ({ text }) => <h1>{text}</h1>;
    Page.getInitialProps = ({ res, err }) => ({ text: res.statusCode + " " + err?.message }); export default Page;`,
  "pages/api/echo.js":
    "export default (req, res) => res.status(201).json({ body: req.body, query: req.query, user: req.user });",
  "pages/api/raw.js":
    "export const config = { api: { bodyParser: false } }; export default (req, res) => req.pipe(res);",
  "express.js": `
    const express = require("express");
    const app = require("next")({ dev: process.env.NODE_ENV !== "production" });
    const routes = require("./routes");
    app.prepare().then(() => express()
      .use(express.urlencoded({ extended: true }))
      .use((req, res, next) => {
        req.user = "ada";
        res.cookie("visit", "1");
        app.setAssetPrefix(req.query.cdn ? "/cdn" : "");
        next();
      })
      .use("/cdn", app.getRequestHandler())
      .get("/p/:slug", (req, res) => app.render(req, res, "/post", { ...req.query, slug: req.params.slug, deep: { a: 1 } }))
      .get("/line/:id", (req, res) => app.render(req, res, "/rope/[id]", req.params))
      .get("/html", async (req, res) => res.json({ html: await app.renderToHTML(req, res, "/post", { slug: "text" }) }))
      .get("/bare", (req, res) => app.render(req, res, "about"))
      .get("/sunk", (req, res) => app.renderError(new Error("sunk"), req, res))
      .get("/gone", (req, res) => app.render404(req, res))
      .get("/broken", (req, res) => app.renderError(new Error("sunk"), req, res.status(503), "/broken", {}))
      .use(routes.getRequestHandler(app))
      .${LISTEN});`,
  "koa.mjs": `
    import Koa from "koa";
    import next from "next";
    const app = next({ conf: { useFileSystemPublicRoutes: false, publicRuntimeConfig: { shop: "Chandlery" } } });
    await app.prepare();
    const handle = app.getRequestHandler();
    new Koa().use(async (ctx) => {
      ctx.res.statusCode = 200;
      await (ctx.path === "/shop" ? app.render(ctx.req, ctx.res, "/settings") : handle(ctx.req, ctx.res));
      ctx.respond = false;
    }).${LISTEN};`,
  "http.cjs": `
    const { parse } = require("node:url");
    const app = require("next")();
    const handle = app.getRequestHandler();
    app.prepare().then(() => require("node:http").createServer((req, res) => {
      const url = parse(req.url, true);
      handle(req, res, url.pathname === "/old" ? { ...url, pathname: "/post" } : url);
    }).${LISTEN});`,
};
const COMMANDS = {
  node: "node",
  bun: join(ROOT, "node_modules/.bin/bun"),
  deno: `${join(ROOT, "node_modules/.bin/deno")} run -A`,
};

let app, express;
const serve = (command, mode = "production") => serveApp(app, { command, env: { NODE_ENV: mode } });
const seen = (answer) => JSON.parse(answer.$("pre").textContent);

before(async () => {
  app = writeApp(FILES, { packages: OLD_PACKAGES, runtime: "node" });
  mkdirSync(join(app.dir, "node_modules"));
  symlinkSync(ROOT, join(app.dir, "node_modules/next"));
  // It requires "next/link" from where it lies, which is above the app.
  cpSync(join(app.dir, "../node_modules/next-routes"), join(app.dir, "node_modules/next-routes"), { recursive: true });
  await app.build();
  express = await serve("node express.js");
});
after(async () => {
  await express?.close();
  app[Symbol.dispose]();
});

test("render gives the page its query, and the server's own req and res", async () => {
  const answer = await express.get("/p/oak?x=1");
  assert.deepEqual(seen(answer), { query: { x: "1", slug: "oak", deep: { a: 1 } }, asPath: "/p/oak?x=1", user: "ada" });
  assert.deepEqual([answer.headers["x-page"], answer.headers["set-cookie"]], ["post", ["visit=1; Path=/"]]);
  assert.equal((await express.get("/line/jute")).$("h1").textContent, "jute");
  const left = await express.get("/p/oak?leave=1");
  assert.deepEqual([left.status, left.headers.location], [302, "/about"]);
});

test("renderToHTML, render404 and renderError answer as in Next.js", async () => {
  const { html } = await (await express.request("/html")).json();
  assert.match(html, /^<!DOCTYPE html>.*slug.*text/);
  const [gone, broken] = [await express.get("/gone"), await express.get("/broken")];
  assert.deepEqual([gone.status, gone.$("h1").textContent], [404, "404 undefined"]);
  assert.deepEqual([broken.status, broken.$("h1").textContent], [503, "503 sunk"]);
});

test("API routes get a body from our parser, from the server's, or as a stream", async () => {
  const post = (path, type, body) => express.request(path, { method: "POST", headers: { "content-type": type }, body });
  const ours = await post("/api/echo?a=1", "application/json", '{"n":1}');
  assert.deepEqual([ours.status, await ours.json()], [201, { body: { n: 1 }, query: { a: "1" }, user: "ada" }]);
  const theirs = await post("/api/echo", "application/x-www-form-urlencoded", "boat[name]=tern");
  assert.deepEqual((await theirs.json()).body, { boat: { name: "tern" } });
  assert.equal(await (await post("/api/raw", "text/plain", "untouched")).text(), "untouched");
  assert.equal((await post("/api/echo", "application/json", "{")).status, 400);
});

test("next-routes serves its patterns and links to them", async () => {
  assert.deepEqual(seen(await express.get("/fleet/tern")).query, { name: "tern" });
  const page = await express.open("/");
  await page.click("a");
  await page.getByText('"asPath":"/fleet/tern"').waitFor();
  assert.deepEqual([page.reloads(), page.errors], [0, []]);
});

test("setAssetPrefix holds for one request, and for the pages that follow it in the browser", async () => {
  const page = await express.open("/p/oak?cdn=1");
  await page.click("a");
  await page.click("button");
  await page.getByText("About 1").waitFor();
  const paths = page.requests.map((request) => new URL(request.url()).pathname).filter((path) =>
    path.includes("_next")
  );
  assert.deepEqual([paths.length > 0, paths.filter((path) => !path.startsWith("/cdn/")), page.errors], [true, [], []]);
  assert.doesNotMatch((await express.get("/p/oak")).text, /\/cdn\//);
});

test("a Koa server in an ES module can hide the pages and give the runtime config", async () => {
  await using koa = await serve("node koa.mjs");
  assert.equal((await koa.get("/shop")).$("h1").textContent, "Chandlery");
  assert.equal((await koa.get("/settings")).status, 404);
});

for (const runtime of RUNTIMES) {
  test(`a node:http server on ${runtime} routes by the URL that it passes`, async () => {
    await using server = await serve(`${COMMANDS[runtime]} http.cjs`);
    assert.deepEqual(seen(await server.get("/old?a=1")), { query: { a: "1" }, asPath: "/old?a=1" });
    assert.match(await (await server.request("/about")).text(), /About/);
    const init = { method: "POST", headers: { "content-type": "application/json" }, body: "[1]" };
    assert.deepEqual((await (await server.request("/api/echo", init)).json()).body, [1]);
    assert.equal(await (await server.request("/api/raw", init)).text(), "[1]");
  });
}

test("in development the same server compiles on demand and refreshes the page", async () => {
  await using dev = await serve("node express.js", "development");
  assert.equal(seen(await dev.get("/p/oak")).user, "ada");
  assert.equal((await dev.get("/line/jute")).$("h1").textContent, "jute");
  assert.equal((await dev.get("/api/echo")).json().user, "ada");
  assert.match((await dev.get("/sunk")).text, /Error: sunk/);
  await dev.get("/bare");
  await eventually(() => assert.match(dev.log(), /render\(\) got a path with no slash/));
  assert.match((await dev.get("/about?cdn=1")).$("script[src]").getAttribute("src"), /^\/cdn\/_next\//);
  const page = await dev.open("/about");
  await page.click("button");
  app.write("pages/about.js", FILES["pages/about.js"].replace(">About", ">Edited"));
  await eventually(async () => assert.equal(await page.textContent("button"), "Edited 1"));
});

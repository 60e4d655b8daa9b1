import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { after, before, test } from "node:test";
import { buildSite, eventually, failedBuild, type Site } from "../support/index.ts";

const FILM = randomBytes(600_000);
const WORKER = { args: "--target worker" };
let site: Site;

const cached = (revalidate: string) => `
  export const getStaticProps = async ({ draftMode, params }) => {
    await new Promise((resolve) => setTimeout(resolve, 100));
    return { props: { id: crypto.randomUUID(), draftMode: !!draftMode }, revalidate: ${revalidate} };
  };
  export default ({ id, draftMode }) => <h1 id={id}>{draftMode ? "Draft" : "Live"}</h1>;`;
const idOf = async (path: string) => (await site.get(path)).$("h1").id;

before(async () => {
  site = await buildSite({
    ".env": "HARBOUR=Oban",
    "middleware.js": `import { NextResponse } from "next/server";
      export const config = { matcher: "/members/:path*" };
      export default (request) => request.cookies.has("member") ? NextResponse.next() : new Response("No", { status: 401 });`,
    "public/members/list.txt": "Ada",
    "public/a b é@.html": "odd",
    "public/film.mp4": FILM,
    "islands/counter.js": `import { useState } from "react";
      export default function Counter() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>Count {n}</button>; }`,
    "widgets/weather.js": `import { defineWidget } from "skerry/widget";
      export default defineWidget({
        load: async ({ fetch }) => (await fetch("/api/web")).json(),
        component: ({ data }) => <p id="weather">{data.harbour}</p>,
      });`,
    "pages/index.js": `import { Suspense, use } from "react";
      import Counter from "../islands/counter.js";
      import Weather from "../widgets/weather.js";
      export const config = { hydrate: "islands" };
      export const getServerSideProps = () => ({ props: { late: new Promise((resolve) => setTimeout(resolve, 700, "Arrived")) } });
      const Late = ({ late }) => <p>{use(late)}</p>;
      export default ({ late }) => <main><Counter /><Weather /><Suspense fallback="Waiting"><Late late={late} /></Suspense></main>;`,
    "pages/members/index.js": cached("false"),
    "pages/brief.js": cached("1"),
    "pages/lasting/[name].js": `${
      cached("false")
    } export const getStaticPaths = () => ({ paths: [], fallback: "blocking" });`,
    "pages/api/web.js": `export const config = { runtime: "edge" };
      export default () => Response.json({ harbour: process.env.HARBOUR, runtime: navigator.userAgent });`,
    "pages/api/node.js": `export default async function (req, res) {
      if (req.query.revalidate) await res.revalidate(req.query.revalidate);
      if (req.query.draft) res.setDraftMode({ enable: true });
      res.status(201).json({ body: req.body });
    }`,
  }, WORKER);
});
after(() => site.close());

test("API routes in both styles run on workerd, with the worker's variables", async () => {
  assert.deepEqual((await site.get("/api/web")).json(), { harbour: "Oban", runtime: "Cloudflare-Workers" });
  const headers = { "content-type": "application/json" };
  const response = await site.get("/api/node", { method: "POST", headers, body: '{"a":1}' });
  assert.deepEqual([response.status, response.json()], [201, { body: { a: 1 } }]);
  assert.doesNotMatch(site.read(".skerry/worker/worker.js"), /Oban/);
});

test("middleware runs before cached pages and public files, and stored pages have no URL", async () => {
  for (const path of ["/members", "/members/list.txt"]) {
    assert.equal((await site.get(path, { headers: { cookie: "member=1" } })).status, 200);
    assert.equal((await site.get(path)).status, 401);
  }
  const { stamp } = JSON.parse(site.read(".skerry/skerry-build.json"));
  assert.equal((await site.get(`/_next/pages/${stamp}/0`)).status, 404);
});

test("assets are served whole and in ranges", async () => {
  assert.equal((await site.get("/a%20b%20%C3%A9@.html")).text, "odd");
  assert.ok((await site.get("/film.mp4")).bytes.equals(FILM));
  assert.ok(
    (await site.get("/film.mp4", { headers: { range: "bytes=300000-300009" } })).bytes.equals(
      FILM.subarray(300_000, 300_010),
    ),
  );
});

test("a page streams, with its widget and a live island", async () => {
  const response = await site.request("/", { headers: { "accept-encoding": "identity", "user-agent": "Mozilla/5.0" } });
  let shell = "";
  for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
    if ((shell += text).includes("Waiting")) break;
  }
  assert.match(shell, /<p id="weather">Oban<\/p>.*Waiting/s);
  assert.doesNotMatch(shell, /Arrived/);

  const page = await site.open("/");
  await page.getByText("Arrived").waitFor();
  await page.click("button");
  await page.getByText("Count 1").waitFor();
  assert.deepEqual(page.errors, []);
});

test("an expired page is regenerated after the response, and concurrent misses render once", async () => {
  const first = await idOf("/brief");
  await eventually(async () => assert.notEqual(await idOf("/brief"), first));
  assert.equal(new Set(await Promise.all([1, 2, 3, 4].map(() => idOf("/lasting/new")))).size, 1);
});

test("a revalidated page is kept in KV, so a new isolate serves it", async () => {
  const first = await idOf("/lasting/kept");
  assert.equal((await site.get("/api/node?revalidate=/lasting/kept")).status, 201);
  const second = await idOf("/lasting/kept");
  assert.notEqual(second, first);
  await site.restart();
  assert.equal(await idOf("/lasting/kept"), second);
});

test("a busy port is named", async () => {
  const { code, output } = await site.cli(`start -H 127.0.0.1 -p ${site.port}`);
  assert.equal(code, 1);
  assert.match(output, /error: Port \d+ is already in use/);
});

test("draft mode works", async () => {
  const cookie = (await site.get("/api/node?draft=1")).headers["set-cookie"][0].split(";")[0];
  assert.equal((await site.get("/brief", { headers: { cookie } })).$("h1").textContent, "Draft");
  assert.equal((await site.get("/brief")).$("h1").textContent, "Live");
});

test("a build that needs a module or an addon that workerd lacks names the chain of imports", async () => {
  const route = { "pages/api/run.js": 'export { default } from "../../lib/run.js";' };
  assert.match(
    await failedBuild({ ...route, "lib/run.js": 'export { exec as default } from "node:child_process";' }, WORKER),
    /pages\/api\/run\.js\s+-> lib\/run\.js\s+-> node:child_process/,
  );
  const addon = { "node_modules/addon/index.js": 'module.exports = () => require("./addon.node");' };
  assert.match(
    await failedBuild({ ...route, ...addon, "lib/run.js": 'export { default } from "addon";' }, WORKER),
    /native addon.*lib\/run\.js\s+-> node_modules\/addon\/index\.js\s+-> \.\/addon\.node/s,
  );
});

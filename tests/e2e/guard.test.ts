import fc from "fast-check";
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { buildSite } from "../support/index.ts";
import { PROPERTY } from "../support/property.ts";

const page = (data, text) =>
  `export const config = { hydrate: "page" };
  export const ${data} = () => ({ props: { text: "${text}" } });
  export default ({ text }) => <h1>{text}</h1>;`;

const data = "/shop/_next/data/b1";
let site;

// Like many, this server ignores case and decodes a path before it looks at it.
const backend = createServer((req, res) => {
  res.end(/^\/+vault\b/i.test(decodeURIComponent(new URL(`http://n${req.url}`).pathname)) ? "GUARDED(vault)" : "Open");
});

before(async () => {
  await once(backend.listen(0, "127.0.0.1"), "listening");
  site = await buildSite({
    "next.config.js": `module.exports = {
      basePath: "/shop",
      generateBuildId: () => "b1",
      i18n: { locales: ["en", "fr"], defaultLocale: "en" },
      rewrites: () => ({
        beforeFiles: [{ source: "/crew/:name", destination: "/admin?name=:name" }],
        afterFiles: [
          { source: "/members", destination: "/admin/report" },
          { source: "/back/:path*", destination: "http://127.0.0.1:${backend.address().port}/:path*" },
        ],
      }),
    };`,
    "middleware.js": `import { NextResponse } from "next/server";
      export const config = {
        matcher: ["/admin/:path*", "/api/admin", "/café", "/echo", "/members", "/crew/:name", "/back/vault/:path*"],
      };
      export function middleware({ nextUrl, cookies, headers }) {
        if (nextUrl.pathname === "/echo") return NextResponse.next({ headers });
        // Code that compares the path itself must get it in the case that the rule is written in.
        if (/^.(crew|members)/i.test(nextUrl.pathname) && !/^.(crew|members)/.test(nextUrl.pathname)) return;
        if (!cookies.has("member")) return new Response("Members only", { status: 403 });
        return NextResponse.next({ headers: { "x-saw": nextUrl.pathname } });
      }`,
    "pages/admin/index.js": page("getServerSideProps", "GUARDED(/admin)"),
    "pages/admin/report.js": page("getStaticProps", "GUARDED(/admin/report)"),
    "pages/café.js": page("getServerSideProps", "GUARDED(/caf%C3%A9)"),
    "pages/api/admin.js": 'export default (req, res) => res.send("GUARDED(/api/admin)");',
    "public/admin/plan.txt": "GUARDED(/admin/plan.txt)",
    "pages/[...rest].js": page("getServerSideProps", "Open"),
  });
});
after(() => site.close().finally(() => backend.close()));

const escape = (letter) => [...new TextEncoder().encode(letter)].map((byte) => `%${byte.toString(16)}`).join("");
const often = (usual, ...others) => fc.oneof({ weight: 14, arbitrary: fc.constant(usual) }, fc.constantFrom(...others));

/** A path with some of its letters escaped and some of its slashes disguised. */
function respell(path) {
  const letters = [...path].map((letter) => {
    if (letter === "/") return often("/", "//", "/./", "/x/../", "/%2e/", "/x/%2E%2e/", "\\", "%2f", "/;/");
    if (letter === "é") return fc.constantFrom("%C3%A9", "%c3%a9");
    return often(letter, escape(letter), escape(letter).toUpperCase(), escape(letter), letter.toUpperCase());
  });
  return fc.tuple(...letters).map((parts) => `/${parts.join("").replace(/^\//, "")}`);
}

const spellingsOf = (...paths) =>
  fc.tuple(
    fc.constantFrom(...paths),
    fc.constantFrom("", "", "/en", "/fr", "/en/fr"),
    fc.boolean(),
    often("", "/", "/.", "/index", ".html", "%00", "%20", ";a"),
    often("", "?", "?__nextDataReq=1", "?__nextLocale=fr", "#a"),
  ).chain(([path, locale, isData, tail, query]) =>
    respell(isData ? `${data}${locale}${path}${tail}.json` : `/shop${locale}${path}${tail}`)
      .map((target) => target + query)
  );
const spelling = spellingsOf("/admin", "/admin/report", "/café", "/api/admin", "/admin/plan.txt");

test("however its URL is spelled, a guarded page is reached only if middleware saw that page's path", async () => {
  const reached = new Set();
  await fc.assert(
    fc.asyncProperty(spelling, async (target) => {
      const stranger = await site.get(target);
      assert.doesNotMatch(stranger.text, /GUARDED/);
      assert.ok(stranger.status < 500);
      const member = await site.get(target, { headers: { cookie: "member=1" } });
      const path = /GUARDED\((.*?)\)/.exec(member.text)?.[1];
      if (path) reached.add(path), assert.equal(member.headers["x-saw"], path);
    }),
    PROPERTY,
  );
  assert.equal(reached.size, 5, "the spellings must reach every guarded path for the test to mean anything");
});

test("no spelling of a URL is rewritten to a guarded page or backend unless middleware ran", async () => {
  const reached = new Set();
  const inAnyCase = fc.constantFrom("/members", "/crew/ann", "/back/vault/key").chain((path) =>
    fc.mixedCase(fc.constant(path))
  );
  await fc.assert(
    fc.asyncProperty(
      inAnyCase.chain((path) => fc.oneof(fc.constant(`/shop${path}`), spellingsOf(path))),
      async (target) => {
        const stranger = await site.get(target);
        assert.doesNotMatch(stranger.text, /GUARDED/);
        assert.ok(stranger.status < 500);
        const member = await site.get(target, { headers: { cookie: "member=1" } });
        const path = /GUARDED\((.*?)\)/.exec(member.text)?.[1];
        if (path) reached.add(path), assert.ok(member.headers["x-saw"]);
      },
    ),
    PROPERTY,
  );
  assert.equal(reached.size, 3, "the spellings must reach every destination for the test to mean anything");
});

test("a param keeps its case when the words of the rule are given theirs", async () => {
  const { headers } = await site.get("/shop/CREW/Ann", { headers: { cookie: "member=1" } });
  assert.equal(headers["x-saw"], "/crew/Ann");
});

test("a static page or file that middleware let through is for no shared cache", async () => {
  for (const path of ["/shop/admin/report", `${data}/en/admin/report.json`, "/shop/admin/plan.txt", "/shop/members"]) {
    const { status, headers } = await site.get(path, { headers: { cookie: "member=1" } });
    assert.equal(status, 200);
    assert.match(headers["cache-control"], /^private, max-age=0/, path);
    assert.equal(
      (await site.get(path, { headers: { cookie: "member=1", "if-none-match": headers.etag } })).status,
      304,
    );
  }
});

test('guardedCache: "shared" leaves such a page to a CDN', async () => {
  await using shared = await buildSite({
    "next.config.js": 'exports.guardedCache = "shared";',
    "middleware.js": "export function middleware() {}",
    "pages/index.js": page("getStaticProps", "Open"),
  });
  assert.equal((await shared.get("/")).headers["cache-control"], "s-maxage=31536000");
});

test("no request header skips middleware", async () => {
  const signals = {
    "x-middleware-subrequest": "middleware:middleware:middleware:middleware:middleware",
    "x-middleware-next": "1",
    "x-middleware-prefetch": "1",
    "x-nextjs-data": "1",
    "x-invoke-path": "/open",
    "x-matched-path": "/open",
    "x-original-url": "/shop/open",
    "x-prerender-revalidate": "1",
    purpose: "prefetch",
    rsc: "1",
  };
  for (const headers of [signals, ...Object.entries(signals).map((entry) => Object.fromEntries([entry]))]) {
    for (const path of ["/shop/admin", "/shop/admin/report", `${data}/admin/report.json`]) {
      assert.equal((await site.get(path, { headers })).status, 403, `${path} with ${Object.keys(headers)}`);
    }
  }
});

test("middleware that echoes the request's headers does not let the visitor rewrite", async () => {
  const response = await site.get("/shop/echo", { headers: { "x-middleware-rewrite": "/shop/admin" } });
  assert.equal(response.$("h1").textContent, "Open");
  assert.deepEqual(Object.keys(response.headers).filter((name) => name.startsWith("x-middleware")), []);
});

test("the URL alone picks HTML or data", async () => {
  const headers = { cookie: "member=1", "x-nextjs-data": "1", accept: "application/json" };
  const document = await site.get("/shop/admin/report?__nextDataReq=1", { headers });
  assert.match(document.headers["content-type"], /^text\/html/);
  const json = await site.get(`${data}/admin/report.json`, { headers: { cookie: "member=1", accept: "text/html" } });
  assert.match(json.headers["content-type"], /^application\/json/);
});

test("a catch-all page does not answer under /_next, which matchers commonly leave out", async () => {
  for (const path of ["/shop/_next/admin", "/shop/fr/_next/static/a.js", `${data}/_next/admin.json`]) {
    assert.equal((await site.get(path)).status, 404, path);
  }
});

test("a Host header that holds a path does not change the page that is served", async () => {
  for (const host of ["site.test/shop/admin?", "site.test/shop/admin#", "site.test?"]) {
    const response = await site.get("/shop/open", { headers: { host, cookie: "member=1" } });
    assert.ok(response.status === 400 || response.$("h1")?.textContent === "Open", `${host} gave ${response.status}`);
  }
});

import fc from "fast-check";
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite } from "../support/index.ts";
import { PROPERTY } from "../support/property.ts";

const page = (data, text) =>
  `export const config = { hydrate: "page" };
  export const ${data} = () => ({ props: { text: "${text}" } });
  export default ({ text }) => <h1>{text}</h1>;`;

const data = "/shop/_next/data/b1";
let site;

before(async () => {
  site = await buildSite({
    "next.config.js": `module.exports = {
      basePath: "/shop",
      generateBuildId: () => "b1",
      i18n: { locales: ["en", "fr"], defaultLocale: "en" },
    };`,
    "middleware.js": `import { NextResponse } from "next/server";
      export const config = { matcher: ["/admin/:path*", "/api/admin", "/café", "/echo"] };
      export function middleware({ nextUrl, cookies, headers }) {
        if (nextUrl.pathname === "/echo") return NextResponse.next({ headers });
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
after(() => site.close());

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

const spelling = fc.tuple(
  fc.constantFrom("/admin", "/admin/report", "/café", "/api/admin", "/admin/plan.txt"),
  fc.constantFrom("", "", "/en", "/fr", "/en/fr"),
  fc.boolean(),
  often("", "/", "/.", "/index", ".html", "%00", "%20", ";a"),
  often("", "?", "?__nextDataReq=1", "?__nextLocale=fr", "#a"),
).chain(([path, locale, isData, tail, query]) =>
  respell(isData ? `${data}${locale}${path}${tail}.json` : `/shop${locale}${path}${tail}`)
    .map((target) => target + query)
);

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

import assert from "node:assert/strict";

export const packages = { "next-auth": "5.0.0-beta.32" };

const cookiesOf = ({ headers }) => (headers["set-cookie"] ?? []).map((line) => line.split(";")[0]).join("; ");

export default {
  async "handlers that overlap each see their own headers and cookies"(t) {
    const ask = (port, boat) => t.get(`/tides/${port}?at=noon`, { headers: { "x-boat": boat, cookie: "port=none" } });
    const [first, second] = await Promise.all([ask("oban", "puffin"), ask("wick", "tern")]);
    assert.deepEqual(first.json(), { boat: "puffin", port: "oban", asked: "?at=noon" });
    assert.deepEqual(second.json(), { boat: "tern", port: "wick", asked: "?at=noon" });
    assert.deepEqual([first, second].map(cookiesOf), ["port=oban", "port=wick"]);
  },

  async "redirect() and notFound() end a handler"(t) {
    const moved = await t.get("/tides/old");
    assert.deepEqual([moved.status, moved.headers.location, cookiesOf(moved)], [307, "/tides/new", "port=old"]);
    assert.equal((await t.get("/tides/atlantis")).status, 404);
  },

  async "a handler answers HEAD and OPTIONS by itself, and refuses other methods"(t) {
    const answers = await Promise.all(["HEAD", "OPTIONS", "PUT"].map((method) => t.get("/tides/oban", { method })));
    assert.deepEqual(answers.map(({ status }) => status), [200, 204, 405]);
    assert.equal(answers[1].headers.allow, "GET, HEAD, OPTIONS");
  },

  async "a folder whose name begins with an underscore has no routes"(t) {
    assert.equal((await t.get("/_private")).status, 404);
  },

  async "a handler turns draft mode on for pages"(t) {
    const first = await t.get("/draft");
    const headers = { cookie: cookiesOf(first) };
    assert.deepEqual([first.json(), (await t.get("/draft", { headers })).json()], [false, true]);
    assert.equal((await t.get("/notice", { headers })).$("h1").textContent, "Draft");
  },

  async "next/headers works in middleware"(t) {
    assert.equal((await t.get("/gate", { headers: { "x-boat": "puffin" } })).json(), "puffin");
  },

  async "sitemap.js becomes sitemap.xml"(t) {
    const { headers, text } = await t.get("/sitemap.xml");
    assert.equal(headers["content-type"], "application/xml");
    assert.deepEqual(text.trim().split("\n").slice(1), [
      '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">',
      ...["<url>", "<loc>https://harbour.example/</loc>", "<lastmod>1970-01-01T00:00:00.000Z</lastmod>"],
      ...["<changefreq>daily</changefreq>", "<priority>0.5</priority>", "</url>"],
      ...["<url>", "<loc>https://harbour.example/b</loc>"],
      ...['<xhtml:link rel="alternate" hreflang="gd" href="https://harbour.example/gd/b" />', "</url>", "</urlset>"],
    ]);
  },

  async "generateSitemaps gives one file for each id"(t) {
    assert.match((await t.get("/boats/sitemap/1.xml")).text, /<loc>https:\/\/harbour.example\/boats\/1</);
    assert.equal((await t.get("/boats/sitemap/2.xml")).status, 404);
  },

  async "robots.js and manifest.js become their files"(t) {
    assert.equal(
      (await t.get("/robots.txt")).text,
      "User-Agent: gull\nUser-Agent: tern\nDisallow: /\n\nUser-Agent: *\nAllow: /\nCrawl-delay: 2\n\n" +
        "Sitemap: https://harbour.example/sitemap.xml\n",
    );
    assert.deepEqual((await t.get("/manifest.webmanifest")).json(), { name: "Harbour" });
  },

  async "Auth.js 5 signs a visitor in, for pages and for handlers"(t) {
    const origin = t.origin.replace("127.0.0.1", "localhost");
    const page = await t.open("/account", { origin });
    assert.equal(await page.textContent("h1"), "nobody");
    await page.goto("/api/auth/signin?callbackUrl=/account");
    await page.fill("[name=password]", "halyard");
    await page.click("button");
    await page.getByRole("heading", { name: "Skipper" }).waitFor();
    assert.equal(await page.evaluate(async () => (await fetch("/api/me")).json()), "Skipper");
  },
};

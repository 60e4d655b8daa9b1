import assert from "node:assert/strict";

export const packages = { "@builder.io/partytown": "0.10.3", unfetch: "4.2.0" };

const dataRequests = (page) => page.requests.filter((request) => request.url().includes("/_next/data/"));
const queryOf = async (page) => JSON.parse(await page.textContent("pre"));
const pageData = async (t, path) => JSON.parse((await t.get(path)).$("#__NEXT_DATA__").textContent);
const optimised = (t, file) => t.get(`/_next/image?url=/${file}&w=64&q=75`, { headers: { accept: "*/*" } });
const heading = (page, name) => page.getByRole("heading", { name }).waitFor();

export default {
  async "a page on the edge renders for each request, and an assertion makes any file JSON"(t) {
    const [first, second] = [(await t.get("/edge")).$("h1"), (await t.get("/edge")).$("h1")];
    assert.notEqual(first.textContent, second.textContent);
    assert.equal(first.getAttribute("title"), "6:40");
  },

  async "the optimiser refuses in the words that people search for"(t) {
    const answers = {
      "w=64&q=75": '"url" parameter is required',
      "url=http://localhost/a.png&w=64&q=75": '"url" parameter is not allowed',
      "url=/a.png&w=65&q=75": '"w" parameter (width) of 65 is not allowed',
      "url=/a.png&w=64&q=101": '"q" parameter (quality) must be an integer between 1 and 100',
      "url=/absent.png&w=64&q=75": "The requested resource isn't a valid image.",
    };
    for (const [query, words] of Object.entries(answers)) {
      const { status, text } = await t.get(`/_next/image?${query}`);
      assert.deepEqual([status, text], [400, words]);
    }
  },

  async "a CSS module's class has the name that apps copy into other stylesheets"(t) {
    assert.equal((await t.get("/tall")).$("main").className, "tall_tall__GtmX7");
  },

  async "a link scrolls to the top before the next page's layout effects, which may scroll on"(t) {
    const page = await t.open("/tall");
    await page.click("#onward");
    await t.eventually(async () => assert.equal(await page.textContent("output"), "0"));
    assert.equal(await page.evaluate("scrollY"), 300);
  },

  async "`as` gives an optional catch-all its params"(t) {
    const page = await t.open("/");
    await page.click("#wiki");
    await t.eventually(async () => assert.deepEqual(await queryOf(page), { path: ["tides"] }));
  },

  async "a shallow link on a rewritten URL asks for nothing, and keeps the rewrite's query"(t) {
    const page = await t.open("/tagged");
    await page.click("#shallow");
    await t.eventually(async () => assert.deepEqual(await queryOf(page), { tag: "added", page: "2" }));
    assert.equal(dataRequests(page).filter((request) => request.headers().purpose !== "prefetch").length, 0);
  },

  async "a repeated param of a rewrite is a list, even of one"(t) {
    assert.deepEqual(JSON.parse((await t.get("/files/a")).$("pre").textContent), { rest: ["a"] });
  },

  async "resolvedUrl has only the visitor's query"(t) {
    assert.equal((await t.get("/tagged?own=1")).$("code").textContent, "/show?own=1");
  },

  async "a Link inside an SVG navigates in place"(t) {
    const page = await t.open("/");
    await page.click("#drawn");
    await heading(page, "Show");
    assert.equal(page.reloads(), 0);
  },

  async "three clicks on a link to a slow page make one request"(t) {
    const page = await t.open("/");
    await page.$eval("#slow", async (link) => {
      for (let clicks = 0; clicks < 3; clicks++) await new Promise((done) => setTimeout(done, 50, link.click()));
    });
    await heading(page, "Show");
    assert.equal(dataRequests(page).filter((request) => request.url().includes("wait=600")).length, 1);
  },

  async "hovering over a link that middleware matches prefetches it"(t) {
    const page = await t.open("/");
    await page.hover("#watched");
    await t.eventually(() => assert.ok(dataRequests(page).some((request) => request.url().includes("watched.json"))));
  },

  async "of three fragments pushed at once, two are cancelled"(t) {
    const page = await t.open("/show");
    const cancelled = await page.evaluate(async () => {
      const seen = [];
      Router.events.on("routeChangeError", (error, url) => seen.push([error.cancelled, url]));
      await Promise.allSettled(["#a", "#b", "#c"].map((hash) => Router.push(hash)));
      return seen;
    });
    assert.deepEqual(cancelled, [[true, "/show#a"], [true, "/show#b"]]);
  },

  async "Router.onRouteChangeComplete is called"(t) {
    const page = await t.open("/");
    const listen = () => new Promise((done) => (Router.onRouteChangeComplete = done, Router.push("/show")));
    assert.equal(await page.evaluate(listen), "/show");
  },

  async "after a plain anchor, a Link to the page without it loads its props"(t) {
    const page = await t.open("/show");
    const before = await page.textContent("output");
    await page.click("#anchor");
    await page.click("#again");
    await t.eventually(async () => assert.notEqual(await page.textContent("output"), before));
  },

  async "the router shows /_error under another URL"(t) {
    const page = await t.open("/");
    await page.evaluate(() => void Router.push("/_error", "/elsewhere"));
    await page.getByText("404").first().waitFor();
    assert.deepEqual([new URL(page.url()).pathname, page.reloads()], ["/elsewhere", 0]);
  },

  async "with scrollRestoration, Back returns to where the page was"(t) {
    const page = await t.open("/long");
    await page.evaluate(() => (scrollTo(0, 2000), Router.push("/show")));
    await page.goBack();
    await page.waitForFunction(() => scrollY === 2000);
  },

  async "middleware is told that it runs on the edge"(t) {
    assert.deepEqual((await t.get("/runtime")).json(), ["edge", "string", "object", "edge-runtime"]);
  },

  async "a matcher for the front page takes /index too"(t) {
    const { status, headers } = await t.get("/index");
    assert.deepEqual([status, headers["x-seen"]], [404, "yes"]);
  },

  async "an import with no extension finds JavaScript before TypeScript"(t) {
    assert.equal((await t.get("/api/language")).json().language, "JavaScript");
  },

  async "_document is loaded before _app"(t) {
    assert.equal((await t.get("/order")).$("h1").textContent, "_document,_app");
  },

  async "scripts that are not async keep their order, and one src is one tag"(t) {
    const page = await t.open("/scripts");
    await t.eventually(async () => assert.deepEqual(await page.evaluate(() => self.ran), ["first", "second", "twice"]));
    assert.equal(await page.locator("script[src*=twice]").count(), 1);
  },

  async "a worker script is run by Partytown"(t) {
    const page = await t.open("/worker");
    await page.waitForSelector('script[type="text/partytown-x"]', { state: "attached" });
  },

  async "an old Image has a copy for visitors without scripts, and loads when it is near its lazyRoot"(t) {
    assert.match((await t.get("/pictures")).text, /<noscript><img[^>]+dot\.gif/);
    const page = await t.open("/pictures");
    await page.waitForFunction(() => document.querySelector("#far").currentSrc.includes("dot.gif"));
  },

  async "an Image with an empty src has no such attribute"(t) {
    assert.equal((await t.get("/pictures")).$("#empty").hasAttribute("src"), false);
  },

  async "the optimiser keeps a format and a name that the browser did not ask it to change"(t) {
    const types = { ico: "image/x-icon", icns: "image/x-icns", gif: "image/gif", tiff: "image/tiff" };
    for (const [extension, type] of Object.entries(types)) {
      const { headers } = await optimised(t, `dot.${extension}`);
      assert.equal(headers["content-type"], type);
      assert.match(headers["content-disposition"], RegExp(`filename="dot\\.${extension}"`));
    }
  },

  async "an animated image is passed on with its own lifetime, and a missing one is refused"(t) {
    assert.match((await optimised(t, "blink.gif")).headers["cache-control"], /max-age=0\b/);
    assert.equal((await optimised(t, "gone.png")).status, 400);
  },

  async "a redirect has its destination as body, and a permanent one Refresh"(t) {
    const { status, text, headers } = await t.get("/moved");
    assert.deepEqual([status, text, headers.refresh], [308, "/show", "0;url=/show"]);
  },

  async "a broken escape and a missing file of the build get the error page"(t) {
    for (const [path, status] of [["/wiki/%E0%A4%A", 400], ["/_next/static/gone.js", 404]]) {
      const reply = await t.get(path);
      assert.deepEqual([reply.status, !!reply.$("#__next")], [status, true]);
    }
  },

  async "setPreviewData takes maxAge as a string"(t) {
    for (const line of (await t.get("/api/preview")).headers["set-cookie"]) assert.match(line, /Max-Age=60/);
  },

  async "res.revalidate rejects for a page that is rendered on each request"(t) {
    assert.equal((await t.get("/api/revalidate?path=/show")).json(), "rejected");
    assert.equal((await t.get("/api/revalidate?path=/watched")).json(), "resolved");
  },

  async "expireTime bounds how long a CDN may serve a stale page"(t) {
    const { headers } = await t.get("/ports/oban");
    assert.equal(headers["cache-control"], "s-maxage=600, stale-while-revalidate=3000");
  },

  async "tools can tell what kind of page they were given"(t) {
    assert.equal((await t.get("/ports/oban")).headers["x-nextjs-cache"], "HIT");
    const [plain, initial] = [await pageData(t, "/long"), await pageData(t, "/initial")];
    assert.deepEqual([plain.autoExport, plain.isFallback, initial.gip], [true, false, true]);
    assert.match(await (await t.open("/")).evaluate(() => next.version), /^15\./);
  },

  async "a redirect of middleware tells a data request where to go"(t) {
    const { buildId } = await pageData(t, "/long");
    const { headers } = await t.get(`/_next/data/${buildId}/closed.json`, { headers: { "x-nextjs-data": "1" } });
    assert.match(headers["x-nextjs-redirect"], /\/show$/);
  },

  async "middleware's fetch names itself, and a relative redirect says what is wrong in one line"(t) {
    assert.equal((await t.get("/agent")).json(), "Next.js Middleware");
    assert.match((await t.get("/relative")).headers["x-error"], /Please use only absolute URLs/);
  },

  async "an API route that sends more than its responseLimit is named in the log"(t) {
    assert.equal((await t.get("/api/large")).bytes.length, 2 ** 20 + 1);
    await t.eventually(() => assert.match(t.log(), /API response for \/api\/large exceeds 1MB/));
  },

  async "what a page imports lazily as it loads has run before its data function"(t) {
    assert.equal((await t.get("/mocked")).$("h1").textContent, "true");
  },

  async "a polyfill of fetch is the browser's own"(t) {
    await heading(await t.open("/polyfilled"), "true");
  },

  async "an old Image is blank and blurred until it is near, and then reports its load once"(t) {
    const page = await t.open("/old-pictures");
    const below = () => page.$eval("#below", ({ src, style }) => [src.startsWith("data:"), style.filter]);
    assert.deepEqual([await below(), await page.textContent("h1")], [[true, "blur(20px)"], "0"]);
    await page.locator("#below").scrollIntoViewIfNeeded();
    await t.eventually(async () => assert.deepEqual([await below(), await page.textContent("h1")], [[false, ""], "1"]));
  },

  async "an imported image keeps the letters of its name"(t) {
    const page = await t.open("/old-pictures");
    const [src, width] = await page.$eval("#barrel", (image) => [image.src, image.naturalWidth]);
    assert.match(decodeURI(src), /\/ölfass\./);
    assert.ok(width > 0);
  },

  async "the route announcer is there, and empty, before any navigation"(t) {
    const announcer = (await t.open("/")).locator("#__next-route-announcer__");
    assert.deepEqual([await announcer.textContent(), await announcer.getAttribute("role")], ["", "alert"]);
  },

  async "with scrollRestoration, Forward finds a position from before a reload"(t) {
    const page = await t.open("/show");
    assert.equal(await page.evaluate(() => history.scrollRestoration), "manual");
    await page.evaluate(() => Router.push("/long").then(() => scrollTo(0, 1500)));
    await page.goBack();
    await heading(page, "Show");
    await page.reload({ waitUntil: "networkidle" });
    await page.goForward();
    await page.waitForFunction(() => scrollY === 1500);
  },

  async "the build's id leads to a list of its routes"(t) {
    const { buildId } = await pageData(t, "/long");
    assert.match((await t.get(`/_next/static/${buildId}/_buildManifest.js`)).text, /sortedPages"?:.*"\/long"/);
    assert.match((await t.get(`/_next/static/${buildId}/_ssgManifest.js`)).text, /__SSG_MANIFEST.*ports/);
  },

  async "a JSX attribute that spans lines is joined with a space"(t) {
    assert.equal((await t.get("/wrapped")).$("button[title]").getAttribute("title"), "High water at noon");
    const page = await t.open("/wrapped");
    await page.click("button[title]");
    await t.eventually(async () => assert.equal(await page.textContent("button[title]"), "Low water at dusk"));
  },
};

import assert from "node:assert/strict";

const see = (t, page, selector, text) => t.eventually(async () => assert.equal(await page.textContent(selector), text));

async function openPost(t, path) {
  const page = await t.open(path);
  await page.waitForFunction(() => window.router);
  return page;
}

export default {
  async "a query object alone keeps the route, and an empty one clears the query"(t) {
    const page = await openPost(t, "/post/7?tab=a");
    await page.evaluate(() => router.push({ query: { id: "8", tab: "b" } }));
    assert.equal(page.url(), `${t.origin}/post/8?tab=b`);
    await page.evaluate(() => router.push({ pathname: router.pathname, query: { id: "8" } }));
    assert.equal(page.url(), `${t.origin}/post/8`);
  },

  async "going back to a shallow entry from other props loads its own"(t) {
    const page = await openPost(t, "/post/7");
    await page.evaluate(() => router.push("/post/7?tab=a", undefined, { shallow: true }));
    await page.evaluate(() => router.push("/post/8"));
    const stamp = await page.textContent("#stamp");
    await page.goBack();
    await see(t, page, "#hooks", "/post/7,7,a");
    assert.notEqual(await page.textContent("#stamp"), stamp);
  },

  async "a Link to an API route is not taken by a catch-all page"(t) {
    const page = await t.open("/any/thing");
    assert.deepEqual(page.requests.filter((sent) => sent.url().endsWith("/api/ping")), []);
    await page.click("a");
    await see(t, page, "body", "pong");
  },

  async "the router is at window.next.router"(t) {
    const page = await openPost(t, "/post/7");
    await page.evaluate(() => window.next.router.push("/post/9"));
    assert.equal(await page.evaluate(() => window.next.router.query.id), "9");
  },

  async "a Link to a bare # loads no props"(t) {
    const page = await openPost(t, "/post/7?tab=a");
    const stamp = await page.textContent("#stamp");
    await page.click("#top");
    await t.sleep(500);
    assert.equal(await page.textContent("#stamp"), stamp);
    assert.match(page.url(), /\/post\/7\?tab=a#?$/);
  },

  async "the hooks of next/navigation work in a page"(t) {
    assert.equal((await t.get("/post/7?tab=a")).$("#hooks").textContent, "/post/7,7,a");
  },

  async "next/form navigates with its fields as the query"(t) {
    const page = await t.open("/form");
    await page.click("button");
    await see(t, page, "#hooks", "/post/7,7,a b");
    assert.equal(page.reloads(), 0);
  },

  async "a script in Head runs once, however often the head changes"(t) {
    const page = await t.open("/scripts");
    await page.click("button");
    await t.eventually(async () => assert.equal(await page.title(), "Count 1"));
    await t.sleep(300);
    assert.equal(await page.evaluate(() => window.runs), 1);
  },

  async "what throws on the server inside Suspense is rendered in the browser"(t) {
    const html = await t.get("/suspense");
    assert.deepEqual([html.status, html.$$(".wait").length], [200, 2]);
    const page = await t.open("/suspense");
    await see(t, page, "main", "At /suspenseAt /suspenseEnd");
    assert.equal(await page.locator(".late").count(), 2);
  },

  async "an error in getInitialProps fails the navigation"(t) {
    const page = await openPost(t, "/post/7");
    const seen = await page.evaluate(async () => {
      const seen = [];
      router.events.on("routeChangeError", (error) => seen.push(error.message));
      router.events.on("routeChangeComplete", () => seen.push("complete"));
      await router.push("/initial?fail=1").catch(() => seen.push("rejected"));
      return seen;
    });
    assert.deepEqual(seen, ["no props", "rejected"]);
    page.errors.length = 0;
  },

  async "a 404 page gets its static props without a new document"(t) {
    const page = await openPost(t, "/post/7");
    await page.evaluate(() => void router.push("/post/gone"));
    await see(t, page, "button", "Nothing here");
    assert.equal(page.reloads(), 0);
  },

  async "history.state is there from the start, and entries of other code are left alone"(t) {
    const page = await openPost(t, "/post/7");
    assert.equal(await page.evaluate(() => history.state.as), "/post/7");
    await page.evaluate(() => history.pushState({ dialog: true }, ""));
    await page.evaluate(() => history.pushState({ dialog: true, nested: true }, ""));
    const stamp = await page.textContent("#stamp");
    await page.goBack();
    await t.sleep(300);
    assert.deepEqual(await page.evaluate(() => history.state), { dialog: true });
    assert.equal(await page.textContent("#stamp"), stamp);
  },

  async "a change of query keeps a rewritten path on show"(t) {
    const page = await openPost(t, "/article/7");
    await page.evaluate(() => router.replace({ query: { ...router.query, tab: "b" } }));
    assert.equal(new URL(page.url()).pathname, "/article/7");
  },

  async "getServerSideProps may set a status and return no props"(t) {
    const html = await t.get("/status");
    assert.deepEqual([html.status, html.$$("p").length], [410, 1]);
  },

  async "a lazy component outside any Suspense appears, and the page keeps its state"(t) {
    const page = await t.open("/unbounded");
    await page.click("button");
    await see(t, page, "main", "OpenDialog");
  },

  async "repeated slashes in a link's path are one, so that it stays on the site"(t) {
    const hrefs = (await t.get("/slashes")).$$("a").map((a) => a.getAttribute("href"));
    assert.deepEqual([...hrefs], ["/initial", "/initial", "/post/7?from=a//b", "https://example.com/a"]);
    for (const next of ["//initial", "/\\initial"]) {
      const page = await t.open(`/slashes?${new URLSearchParams({ next })}`);
      await page.click("button");
      await see(t, page, "p", "Arrived");
      assert.deepEqual([page.url(), page.reloads()], [`${t.origin}/initial`, 0]);
    }
  },

  async "PORT is the server's port"(t) {
    assert.equal((await t.get("/api/port")).text, new URL(t.origin).port);
  },

  async "a module may await at its top"(t) {
    const page = await t.open("/awaiting");
    await page.click("button");
    await see(t, page, "button", "42");
  },
};

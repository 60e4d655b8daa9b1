import assert from "node:assert/strict";

export default {
  async "a French browser that reads the English site stays there when a link leads to the front page"(t) {
    const page = await t.open("/about", { locale: "fr" });
    await page.click("a");
    assert.equal(await page.textContent("h1"), "Home in en");
  },

  async "the default locale is the first of router.locales"(t) {
    assert.equal((await t.get("/")).$("pre").textContent, "en,de,fr,gd");
  },

  async "a prerendered link in a locale that has a domain names the domain"(t) {
    assert.equal((await t.get("/gd")).$("a").getAttribute("href"), "https://alba.example/about");
  },

  async "_error is told of an error, though 500 is the page shown"(t) {
    const reply = await t.get("/aground");
    assert.deepEqual([reply.status, reply.$("h1").textContent], [500, "Broken"]);
    await t.eventually(() => assert.match(t.log(), /reported: aground/));
  },

  async "a public file is found under the default locale of another domain, and under no other"(t) {
    assert.deepEqual([(await t.get("/gd/tides.txt")).status, (await t.get("/de/tides.txt")).status], [200, 404]);
  },

  async "a page that throws as it loads in a browser gives way to _error"(t) {
    const page = await t.open("/wrecked");
    await page.getByRole("heading", { name: "Fault" }).waitFor();
  },

  async "a script finds the query and the locales in next.router, on a page that reads neither"(t) {
    const page = await t.open("/about?tide=high");
    await page.waitForFunction(() => next.router.isReady);
    assert.deepEqual(await page.evaluate(() => [next.router.query.tide, next.router.locales.length]), ["high", 4]);
  },

  async "a link that is only a query, and names the route's param, changes the path"(t) {
    const page = await t.open("/berths/oban");
    await page.$eval("a", (link) => link.click());
    await page.getByRole("heading", { name: "wick" }).waitFor();
    assert.equal(page.url(), `${t.origin}/berths/wick?size=large`);
  },
};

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

  async "with middleware, /index is the front page"(t) {
    assert.equal((await t.get("/de/index")).$("h1").textContent, "Home in de");
  },

  async "a public file is found under the default locale of another domain, and under no other"(t) {
    assert.deepEqual([(await t.get("/gd/tides.txt")).status, (await t.get("/de/tides.txt")).status], [200, 404]);
  },
};

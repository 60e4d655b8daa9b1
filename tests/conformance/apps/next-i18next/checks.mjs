import assert from "node:assert/strict";

export const packages = { i18next: "^23.16.0", "next-i18next": "^15.4.0", "react-i18next": "^15.1.0" };

export default {
  async "a static page is translated for each locale"(t) {
    assert.equal((await t.get("/")).$("h1").textContent, "Welcome aboard");
    assert.equal((await t.get("/de")).$("h1").textContent, "Willkommen an Bord");
  },

  async "a server-rendered page is translated, with plurals"(t) {
    assert.equal((await t.get("/crew?count=1")).$("h1").textContent, "1 sailor");
    assert.equal((await t.get("/de/crew?count=3")).$("h1").textContent, "3 Matrosen");
  },

  async "a Link to another locale translates the page in place"(t) {
    const page = await t.open("/");
    await page.click("a");
    await page.getByRole("heading", { name: "Willkommen an Bord" }).waitFor();
    assert.equal(page.url(), `${t.origin}/de`);
    assert.equal(page.reloads(), 0);
    assert.deepEqual(page.errors, []);
  },
};

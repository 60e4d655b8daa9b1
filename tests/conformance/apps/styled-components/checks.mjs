import assert from "node:assert/strict";

export const packages = { "styled-components": "6.7.0" };

const padding = (page, selector) => page.$eval(selector, (node) => getComputedStyle(node).paddingTop);

export default {
  async "a styled Link has its class and its href on the server"(t) {
    assert.equal(await padding(await t.open("/early", { javaScriptEnabled: false }), 'a[href="/"]'), "1px");
  },

  async "a component is the same selector in the browser, whatever the server loaded before it"(t) {
    await t.get("/early");
    const page = await t.open("/");
    await page.click("#card");
    await t.eventually(async () => assert.equal(await padding(page, "#card b"), "2px"));
  },

  async "the css prop takes text, a template with functions and an object"(t) {
    const page = await t.open("/");
    await page.click("#card");
    const paddings = () => Promise.all(["p#text", "a#themed", "p#object"].map((selector) => padding(page, selector)));
    await t.eventually(async () => assert.deepEqual(await paddings(), ["3px", "4px", "6px"]));
  },
};

import assert from "node:assert/strict";

export const packages = { "react-aria-components": "1.23.0" };

const see = (t, page, selector, text) => t.eventually(async () => assert.equal(await page.textContent(selector), text));

export default {
  async "a number field follows the arrow keys"(t) {
    const page = await t.open("/");
    await page.getByRole("textbox").press("ArrowUp");
    await see(t, page, "output", "2");
  },

  async "a select follows changes to its items and reports the choice"(t) {
    const page = await t.open("/");
    await page.click("#change");
    await page.click("#port");
    const options = page.getByRole("listbox").getByRole("option");
    await t.eventually(async () => assert.deepEqual(await options.allTextContents(), ["Uig", "Troon", "Oban"]));
    await options.nth(1).click();
    await see(t, page, "output", "Troon");
  },
};

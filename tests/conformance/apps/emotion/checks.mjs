import assert from "node:assert/strict";

export const packages = { "@emotion/react": "11.14.0", "@emotion/styled": "11.14.1" };

export default {
  async "the css prop needs no pragma, and components are selectors"(t) {
    const page = await t.open("/");
    const paddings = await page.$$eval("main, b, i:not([title])", (nodes) => nodes.map((node) => getComputedStyle(node).paddingTop));
    assert.deepEqual([paddings, page.errors], [["1px", "2px", "2px"], []]);
  },
};

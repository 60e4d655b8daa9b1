import assert from "node:assert/strict";

export const packages = { "konva": "9.3.22", "lodash": "4.17.21", "react-konva": "18.2.10", "recoil": "0.7.7" };

const see = (t, page, selector, text) => t.eventually(async () => assert.equal(await page.textContent(selector), text));

export default {
  async "Recoil, which looks at React's dispatcher, keeps its state"(t) {
    const page = await t.open("/recoil");
    await page.click("button");
    await see(t, page, "button", "1");
  },

  async "a renderer for React 18 gets its state and the page's context"(t) {
    const page = await t.open("/konva");
    await page.click("canvas");
    await see(t, page, "output", "high 1");
    await page.click("canvas");
    await see(t, page, "output", "high 2");
  },

  async "UNSAFE_componentWillMount runs on the server"(t) {
    assert.equal((await t.get("/values")).$("h1").textContent, "early");
  },

  async "what memo and forwardRef make can be a state, and equal elements compare as equal"(t) {
    const page = await t.open("/values");
    await see(t, page, "button", "anchor");
    await page.click("button");
    await see(t, page, "button", "buoy");
    await see(t, page, "output", "true false");
  },
};

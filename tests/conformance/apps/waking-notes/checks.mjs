import assert from "node:assert/strict";
import { atLoad, atMost, atRest, slowScripts } from "../../lib/weigh.mjs";

export const packages = { "highlight.js": "11.11.1", lodash: "4.17.21", marked: "15.0.7" };

const shows = (t, page, selector, text) => t.eventually(async () => assert.equal(await page.textContent(selector), text));

export default {
  "light: an article that only shows Markdown and highlighted code loads neither package": (t) => atMost(22_000, atRest(t, "/article")),
  "light: the same holds for a page that is rendered on each request": (t) => atMost(22_000, atRest(t, "/snippet")),
  "light: a component that was not rendered is not loaded": (t) => atMost(22_000, atRest(t, "/dialog")),
  "light: a component with only state and handlers does not hold up the page": (t) => atMost(22_000, atLoad(t, "/ports")),
  "light: nor does one with an effect, far below the screen": (t) => atMost(22_000, atLoad(t, "/long")),

  async "same: the page's state and the effect of _app work, and the article's nodes stay"(t) {
    const page = await t.open("/article");
    await page.waitForSelector("html[data-theme=day]");
    const keyword = await page.$("#code .hljs-keyword");
    await page.click("#like");
    await shows(t, page, "#like", "1");
    assert.equal(await keyword.evaluate((node) => node.isConnected), true);
    assert.deepEqual(page.errors, []);
  },
  async "same: a change of context reaches the article"(t) {
    const page = await t.open("/article");
    await page.click("#theme");
    await page.waitForSelector("#prose.night strong");
  },
  async "same: of several changes of props on a slow network, the last is shown"(t) {
    const page = await t.open("/snippet");
    await slowScripts(page);
    for (let i = 0; i < 3; i++) await page.click("#deeper");
    await shows(t, page, "#code", "const depth = 4;");
  },
  async "same: a component appears when it is first rendered"(t) {
    const page = await t.open("/dialog");
    await slowScripts(page);
    await page.click("#open");
    await shows(t, page, "#code", "let shown;");
  },
  async "same: clicks, typing and a submit on a slow network all count, once and in order"(t) {
    const page = await t.open("/ports");
    await slowScripts(page);
    await page.click("#flip");
    await page.locator("#filter").pressSequentially("i");
    await page.click("#pick");
    await shows(t, page, "output", "wick");
    await shows(t, page, "#ports", "wick,leith");
    assert.equal(await page.inputValue("#filter"), "i");
    assert.equal(page.reloads(), 0);
  },
  async "same: an effect far below the screen runs without scrolling"(t) {
    await shows(t, await t.open("/long"), "#consent", "May We");
  },
  async "same: a ref is filled before its owner's effect runs"(t) {
    const page = await t.open("/focus");
    await page.waitForSelector("#field:focus");
    assert.deepEqual(page.errors, []);
  },
  async "same: a page reached by a link is whole when it appears, and _app keeps its state"(t) {
    const page = await t.open("/");
    await page.fill("#find", "ferry");
    await page.click("#theme");
    await slowScripts(page, 300);
    await page.click("#to-article");
    const first = await page.waitForFunction(() => document.querySelector("#like") && document.querySelector("main").innerHTML);
    assert.match(await first.jsonValue(), /class="night".*<strong>tide.*hljs-keyword/s);
    assert.equal(await page.inputValue("#find"), "ferry");
    assert.equal(page.reloads(), 0);
  },
  async "same: leaving an untouched article leaves none of it behind, and Back brings it again"(t) {
    const page = await t.open("/article");
    await page.click("#to-home");
    await shows(t, page, "h1", "Home");
    assert.equal(await page.locator("#prose, #code").count(), 0);
    await page.goBack();
    await page.waitForSelector("#code .hljs-keyword");
    assert.deepEqual([page.reloads(), page.errors], [0, []]);
  },
};

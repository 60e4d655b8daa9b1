import assert from "node:assert/strict";
import { atLoad, atMost, atRest, slowScripts } from "../../lib/weigh.mjs";

export const packages = { "date-fns": "4.1.0", marked: "15.0.7", typescript: "5.9.3", "@types/react": "19", "@types/node": "22" };
export const env = { TZ: "UTC" };

export default {
  "light: a post with type imports, asPath and a package loads no framework": (t) => atMost(3000, atRest(t, "/posts/tides")),
  "light: a page that formats a date does not wait for its code": (t) => atMost(3000, atLoad(t, "/")),

  async "same: the date ends up in the visitor's time zone"(t) {
    const page = await t.open("/", { timezoneId: "Asia/Tokyo" });
    await t.eventually(async () => assert.equal(await page.textContent("time"), "2 January"));
  },
  async "same: the first click on a link, on a slow network, navigates in the same document"(t) {
    const page = await t.open("/posts/tides");
    await page.fill("#find", "ferry");
    await slowScripts(page, 300);
    await page.click("#to-knots");
    await page.waitForSelector('h1:text-is("On knots")');
    assert.equal(await page.getAttribute("link[rel=canonical]", "href"), "https://notes.example/posts/knots");
    assert.equal(await page.inputValue("#find"), "ferry");
    assert.deepEqual([page.reloads(), page.errors], [0, []]);
  },
};

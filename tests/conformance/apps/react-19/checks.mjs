import assert from "node:assert/strict";

const see = (t, page, selector, text) => t.eventually(async () => assert.equal(await page.textContent(selector), text));
const answer = (page) => page.evaluate(() => window.answer());

export default {
  async "code can know an element by React 19's mark"(t) {
    assert.match((await t.get("/mark")).text, /<p>element<\/p>/);
  },

  async "a form's action shows its status and an optimistic value until it ends"(t) {
    const page = await t.open("/actions");
    await page.fill("[name=note]", "Tide");
    await page.click("#send");
    await see(t, page, "#send", "Sending Tide");
    await see(t, page, "output", "Tide? true");
    await answer(page);
    await see(t, page, "output", "Tide false");
    await see(t, page, "#send", "Send");
    assert.deepEqual([page.errors, page.reloads()], [[], 0]);
  },

  async "after an action, uncontrolled fields are reset and controlled ones are not"(t) {
    const page = await t.open("/actions");
    await page.fill("[name=note]", "Tide");
    await page.fill("[name=author]", "Ada");
    await page.click("#draft");
    await see(t, page, "#draft", "Tide");
    await t.eventually(async () => assert.equal(await page.inputValue("[name=note]"), ""));
    assert.equal(await page.inputValue("[name=author]"), "Ada");
    await see(t, page, "output", " false");
  },

  async "an action works on a page that uses no hook, and gets the button's value"(t) {
    const page = await t.open("/bare-action");
    await page.click("button");
    await t.eventually(async () => assert.equal(await page.title(), "Oban"));
  },

  async "a transition is pending for as long as its action runs"(t) {
    const page = await t.open("/actions");
    await page.click("#save");
    await see(t, page, "#save", "Saving");
    await answer(page);
    await see(t, page, "#save", "Save");
  },

  async "events travel through nested portals by the tree, in both phases"(t) {
    const page = await t.open("/portals");
    await page.click("#open");
    await page.click("#go");
    await see(t, page, "output", "outer,go,middle,outer");
    await page.fill("#field", "typed");
    await see(t, page, "output", "typed");
    await page.click("#stop");
    await see(t, page, "output", "typed,outer");
  },

  async "all handlers of one event see the same state"(t) {
    const page = await t.open("/fields");
    await page.click("#twice");
    await see(t, page, "output", "ac false 1 0");
  },

  async "a controlled field keeps its text and caret when another handler renders"(t) {
    const page = await t.open("/fields");
    await page.locator("#text").press("End");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type("bB");
    await see(t, page, "output", "abBc false 0 0");
  },

  async "a controlled checkbox toggles inside a clickable parent, and only if its state does"(t) {
    const page = await t.open("/fields");
    await page.click("#box");
    await see(t, page, "output", "ac true 1 0");
    await page.click("#fixed");
    await t.eventually(async () => assert.deepEqual([await page.isChecked("#box"), await page.isChecked("#fixed")], [true, false]));
  },

  async "a number can be typed through states that equal its value"(t) {
    const page = await t.open("/fields");
    await page.locator("#amount").selectText();
    await page.keyboard.type("1.05");
    await see(t, page, "output", "ac false 0 1.05");
  },

  async "an insertion effect runs before a child's layout effect"(t) {
    await see(t, await t.open("/effects"), "output", "insertion,child layout");
  },

  async "a hidden Activity keeps its state"(t) {
    const page = await t.open("/effects");
    await page.click("#count");
    await page.click("#toggle");
    await page.locator("#count").waitFor({ state: "hidden" });
    await page.click("#toggle");
    await page.locator("#count").waitFor();
    await see(t, page, "#count", "1");
  },

  async "a javascript: URL is not run, whether the server or the browser wrote it"(t) {
    for (const scheme of ["javascript:", " \u0001JaVa\tScript:"]) {
      const path = `/script-urls?${new URLSearchParams({ url: `${scheme}void(top.ran = 1)` })}`;
      assert.doesNotMatch((await t.get(path)).$("main").innerHTML, /ran = 1/);
      const page = await t.open(path);
      await page.click("button");
      await page.locator("iframe").nth(1).waitFor();
      for (const control of await page.locator("a, input").all()) await control.click();
      assert.doesNotMatch(await page.innerHTML("main"), /ran = 1/);
      assert.equal(await page.evaluate(() => self.ran), undefined);
    }
  },

  async "a page that suspends leaves the last one on screen and alive, and the navigation ends when it is shown"(t) {
    const page = await t.open("/quay");
    await page.click("a");
    await page.waitForFunction(() => window.arrive);
    await page.click("button");
    await see(t, page, "button", "1 clicks");
    assert.equal(await page.locator("#fallback").count(), 0);
    assert.equal(await page.evaluate(() => window.seenAtEnd), undefined);
    await page.evaluate(() => window.arrive());
    await t.eventually(async () => assert.equal(await page.evaluate(() => window.seenAtEnd), "ferry"));
    assert.deepEqual([page.errors, page.reloads()], [[], 0]);
  },
};

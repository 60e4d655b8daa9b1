import assert from "node:assert/strict";

export const packages = {
  "@apollo/client": "4.3.8",
  "@chakra-ui/react": "3.38.0",
  "@emotion/cache": "11.14.0",
  "@emotion/react": "11.14.0",
  "@emotion/server": "11.11.0",
  "@emotion/styled": "11.14.1",
  "@headlessui/react": "2.2.10",
  "@mui/material": "9.6.0",
  "@mui/material-nextjs": "9.5.0",
  "framer-motion": "15.0.3",
  graphql: "^16.11.0",
  "next-mdx-remote": "6.0.0",
  rxjs: "7.8.2",
};

const see = (t, page, selector, text) => t.eventually(async () => assert.equal(await page.textContent(selector), text));
const style = (page, selector, name) => page.$eval(selector, (node, name) => getComputedStyle(node)[name], name);

// Opens the dialog, types into its field, and closes it with the keyboard.
async function books(page, whileOpen) {
  await page.click("#book");
  await page.getByRole("dialog").locator("input:focus").waitFor();
  await page.keyboard.type("Ada");
  await whileOpen?.();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  await page.waitForSelector("#book:focus");
  assert.deepEqual(page.errors, []);
}

export default {
  async "MUI and Chakra UI are styled with JavaScript off"(t) {
    for (const path of ["/mui", "/chakra"]) {
      const page = await t.open(path, { javaScriptEnabled: false });
      assert.equal(await style(page, "#book", "backgroundColor"), "rgb(0, 70, 90)", path);
    }
  },

  async "a MUI dialog takes the focus, holds a select and gives the focus back"(t) {
    const page = await t.open("/mui");
    await books(page, async () => {
      await page.getByRole("combobox", { name: "Deck" }).click();
      await page.getByRole("option", { name: "Lower" }).click();
      await page.getByRole("listbox", { includeHidden: true }).waitFor({ state: "detached" });
    });
    await see(t, page, "[name=name]", "Ada");
    await see(t, page, "output[name=deck]", "lower");
  },

  async "MUI's autocomplete, tabs, checkbox and tooltip respond"(t) {
    const page = await t.open("/mui");
    await page.getByLabel("Port").pressSequentially("ull");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await see(t, page, "[name=port]", "Ullapool");
    await page.getByRole("tab", { name: "Back" }).click();
    await see(t, page, "[name=tab]", "1");
    await page.click("#car");
    await see(t, page, "[name=car]", "true");
    await page.hover("#book");
    await see(t, page, "[role=tooltip]", "Opens the booking");
    assert.deepEqual(page.errors, []);
  },

  async "MUI's click-away listener counts a portal as inside"(t) {
    const page = await t.open("/mui");
    await page.click("#inside");
    await page.click("#car");
    await see(t, page, "[name=car]", "true");
    await see(t, page, "[name=away]", "1");
  },

  async "a Chakra UI dialog, menu and checkbox respond"(t) {
    const page = await t.open("/chakra");
    await books(page);
    await see(t, page, "output", "Ada");
    await page.getByRole("button", { name: "Ports" }).click();
    await page.getByRole("menuitem", { name: "Mallaig" }).click();
    await see(t, page, "output", "mallaig");
    await page.getByText("Car", { exact: true }).click();
    await see(t, page, "output", "car true");
    assert.deepEqual(page.errors, []);
  },

  async "a Headless UI dialog takes the focus and gives it back"(t) {
    const page = await t.open("/headless");
    await page.click("#book");
    await page.getByLabel("Name").click();
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await page.waitForSelector("#book:focus");
    assert.deepEqual(page.errors, []);
  },

  async "Headless UI's listbox, combobox, switch and tabs respond"(t) {
    const page = await t.open("/headless");
    await page.click("#from");
    await page.getByRole("option", { name: "Mallaig" }).click();
    await page.locator("#to").pressSequentially("Ull");
    await t.eventually(async () => assert.deepEqual(await page.getByRole("option").allTextContents(), ["Ullapool"]));
    await page.keyboard.press("Enter");
    await page.getByRole("switch").click();
    await see(t, page, "output", "Mallaig Ullapool true");
    await page.getByRole("tab", { name: "Out" }).press("ArrowRight");
    await see(t, page, "[role=tabpanel][data-selected]", "Evening");
    assert.deepEqual(page.errors, []);
  },

  async "framer-motion fades one page out before it fades the next in"(t) {
    const page = await t.open("/motion/out");
    await t.eventually(async () => assert.equal(await style(page, "main", "opacity"), "1"));
    await page.evaluate(() => {
      window.seen = new Set();
      const watch = () => {
        const { opacity } = getComputedStyle(document.querySelector("main") ?? document.body);
        if (opacity < 1) window.seen.add(`${location.pathname} ${document.querySelector("h1").textContent}`);
        requestAnimationFrame(watch);
      };
      watch();
    });
    await page.click("a");
    await see(t, page, "h1", "Back");
    await t.eventually(async () => assert.equal(await style(page, "main", "opacity"), "1"));
    assert.deepEqual(await page.evaluate(() => [...window.seen]), ["/motion/back Out", "/motion/back Back"]);
    assert.deepEqual([page.errors, page.reloads()], [[], 0]);
  },

  async "framer-motion removes an item after its exit"(t) {
    const page = await t.open("/motion/out");
    await page.getByRole("button", { name: "Oban" }).click();
    await t.eventually(async () => assert.deepEqual(await page.locator("main button").allTextContents(), ["Mallaig"]));
    assert.deepEqual(page.errors, []);
  },

  async "Apollo Client collects a tree's data on the server and updates its cache in the browser"(t) {
    assert.equal((await t.get("/apollo")).$("button").textContent, "12");
    const page = await t.open("/apollo");
    assert.equal(page.requests.filter((request) => request.url().includes("/api/")).length, 0);
    await page.click("button");
    await see(t, page, "button", "11");
  },

  async "next-mdx-remote renders on the server and its components come alive"(t) {
    const html = await t.get("/remote");
    assert.deepEqual([html.$("h1").textContent, html.$("strong").textContent], ["Tides", "six"]);
    const page = await t.open("/remote");
    await page.click("button");
    await see(t, page, "button", "Boats 1");
  },
};

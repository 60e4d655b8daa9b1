import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite, eventually, ROOT } from "../support/index.ts";

const from = join(ROOT, "examples/redux");
const { skerry: _, ...packages } = JSON.parse(readFileSync(join(from, "package.json"), "utf8")).dependencies;

test("the Redux example carries its store from server to browser and back, and loads the basket lazily", async () => {
  await using site = await buildSite({}, { from, packages });
  const page = await site.open("/");
  const total = (text: string) => eventually(async () => assert.equal(await page.textContent("output"), text));
  async function hasBasketCode(): Promise<boolean> {
    const scripts = page.requests.map((request) => new URL(request.url()).pathname).filter((path) =>
      path.endsWith(".js")
    );
    return (await Promise.all(scripts.map((path) => site.get(path)))).some((
      { text },
    ) => text.includes("Remove a ticket"));
  }
  assert.equal(await hasBasketCode(), false);

  await page.getByLabel("Add a ticket to Mull").dblclick();
  await total("£9.40");
  assert.equal(await hasBasketCode(), true);
  await page.getByRole("link", { name: "Mallaig" }).click();
  await page.getByLabel("Add a ticket to Skye").click();
  await page.getByLabel("Remove a ticket to Mull").click();
  await total("£8.45");
  assert.deepEqual([page.errors, page.reloads()], [[], 0]);

  const cookie = await page.evaluate(() => document.cookie);
  assert.equal(
    (await site.get("/", { headers: { cookie } })).$("output").textContent,
    "£8.45",
  );
  assert.equal((await site.get("/")).$("output"), null);
});

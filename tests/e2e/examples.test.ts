import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite, ROOT } from "../support/index.ts";

const example = (name) => buildSite({}, { from: join(ROOT, "examples", name) });

test("the blog lists its posts, opens one without a reload, and has a working island", async () => {
  await using site = await example("blog");
  assert.doesNotMatch(site.buildLog, / page /, "no page hydrates");
  const page = await site.open("/");
  assert.equal(await page.locator(".posts li").count(), 3);
  await page.getByText("Reading the tide").click();
  await page.getByRole("heading", { name: "The rule of twelfths" }).waitFor();
  await page.waitForLoadState("networkidle");
  await page.waitForFunction(
    () => (document.querySelector(".thanks").click(), /Thanked/.test(document.body.innerText)),
  );
  assert.deepEqual([page.reloads(), page.errors], [0, []]);
});

test("the travel site has two markets, streamed parts, a failing widget and a shared signal", async () => {
  await using site = await example("travel");
  const page = await site.open("/");
  await page.getByText("The Net Loft").click();
  await page.getByText("Flights from Hamburg").waitFor();
  assert.equal(await page.locator("blockquote cite").count(), 3);
  await page.getByLabel("One night more").click();
  await page.getByText("€672").waitFor();
  await page.getByText("Try again").click();
  await page.getByText("08:10").waitFor();
  assert.deepEqual([page.reloads(), page.errors], [0, []]);

  const swiss = await site.get("/hotels/net-loft", { headers: { host: "ch.localhost" } });
  assert.match(swiss.text, /CHF 474[^]*Flights from Zürich/);
  assert.doesNotMatch(swiss.text, /Ferries/);
});

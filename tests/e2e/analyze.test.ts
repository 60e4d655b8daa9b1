import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSite } from "../support/index.ts";

test("the treemap shows each route's files, and needs no other file", async () => {
  await using site = await buildSite({
    "node_modules/heavy/package.json": "{}",
    "node_modules/heavy/index.js": `export const ballast = "${"x".repeat(30_000)}";`,
    "lib/later.js": `export const cargo = "${"y".repeat(20_000)}";`,
    "pages/index.js": `import { ballast } from "heavy";
      export default () => <p title={ballast} onClick={() => import("../lib/later").then(console.log)} />;`,
    "pages/plain.js": 'export const config = { hydrate: "none" }; export default () => <p />;',
  }, { args: "--analyze" });
  const file = join(site.dir, ".skerry/analyze.html");
  assert.ok(site.buildLog.includes(file));

  const page = await site.open(pathToFileURL(file).href);
  const titles = () => page.$$eval(".file", (tiles) => tiles.map((tile) => tile.title).join("\n"));
  assert.match(await titles(), /^heavy\/index\.js: 30\.0 kB/m);
  assert.doesNotMatch(await titles(), /later\.js/);
  await page.check("#later");
  assert.match(await titles(), /lib\/later\.js: 20\.0 kB/);
  await page.getByRole("link", { name: "/plain" }).click();
  await page.getByText("This route sends no JavaScript.").waitFor();
  assert.deepEqual([page.requests.length, page.errors], [1, []]);
});

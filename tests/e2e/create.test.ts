import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite, ROOT, writeApp } from "../support/index.ts";

test("the starter counts in a browser, and its link stays in the document", async () => {
  using home = writeApp({});
  const { code, output } = await home.cli('create "My App"');
  assert.equal(code, 0, output);
  assert.match(output, /cd "My App"\s+\w+ install/);
  const { name, dependencies } = JSON.parse(home.read("My App/package.json"));
  assert.deepEqual([name, dependencies.skerry], ["my-app", `file:${join(ROOT, ".").replace(/\/$/, "")}`]);

  await using site = await buildSite({}, { from: join(home.dir, "My App") });
  const page = await site.open("/");
  await page.click("button");
  await page.getByText("Seals spotted: 1").waitFor();
  await page.getByText("the server page").click();
  await page.getByText("Hello, sailor").waitFor();
  assert.deepEqual([page.errors, page.reloads()], [[], 0]);
});

test("nothing is written when a file is in the way", async () => {
  using home = writeApp({ "pages/index.tsx": "mine", "styles": "a file" });
  const { code, output } = await home.cli("create");
  assert.equal(code, 1);
  assert.match(output, /pages\/index\.tsx[^]*styles\/global\.css/);
  assert.deepEqual(readdirSync(home.dir).sort(), ["package.json", "pages", "styles"]);
  assert.equal(home.read("pages/index.tsx"), "mine");
});

test("a package.json that is there already is kept, and what it lacks is named", async () => {
  using home = writeApp({ "package.json": '{ "dependencies": { "skerry": "1" } }' });
  const { output } = await home.cli("create --example blog");
  assert.equal(home.read("package.json"), '{ "dependencies": { "skerry": "1" } }');
  assert.match(output, /Left as they were: package\.json[^]*add .*typescript@/);
  assert.ok(readdirSync(join(home.dir, "posts")).length > 0);
});

test("an unknown example is refused with the list of them", async () => {
  using home = writeApp({});
  const { code, output } = await home.cli("create app --example ../src");
  assert.equal(code, 1);
  assert.match(output, /no example called "\.\.\/src".*blog.*starter/);
});

test("an example that depends on Skerry gets this checkout, not a package of that name from a registry", () => {
  const specifiers = readdirSync(join(ROOT, "examples")).map((name) => join(ROOT, "examples", name, "package.json"))
    .filter(existsSync).flatMap((file) => JSON.parse(readFileSync(file, "utf8")).dependencies?.skerry ?? []);
  assert.deepEqual([...new Set(specifiers)], ["file:../.."]);
});

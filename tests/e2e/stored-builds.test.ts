// Each archive in tests/stored is an app as a release left it: its source, its build without source maps, and the
// page /tide, built with TIDE=built and then revalidated by a server with TIDE=stored.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, ROOT, RUNTIMES, serveApp, writeApp } from "../support/index.ts";

const STORED = join(ROOT, "tests/stored");

for (const archive of readdirSync(STORED)) {
  for (const runtime of RUNTIMES) {
    test(`${runtime} serves the build and the page that ${archive.split(".")[0]} stored`, async () => {
      using app = writeApp({}, { runtime, env: { TIDE: "fresh" } });
      execFileSync("tar", ["-xzf", join(STORED, archive), "-C", app.dir]);
      await using server = await serveApp(app);
      assert.equal((await server.get("/tide")).$("h1").textContent, "stored");

      const page = await server.open("/");
      await page.click("button");
      await eventually(async () => assert.equal(await page.textContent("button"), "1"));
      await page.click("a");
      assert.equal(await page.textContent("h1"), "stored");
      assert.deepEqual([page.reloads(), page.errors], [0, []]);

      assert.equal((await server.get("/api/revalidate")).status, 204);
      assert.equal((await server.get("/tide")).$("h1").textContent, "fresh");
    });
  }
}

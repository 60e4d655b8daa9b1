// What a developer waits for, on any app: the dev server and the build, each cold and then with its cache.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bootApp } from "../../conformance/lib/server.mjs";

const CACHES = [".next", ".skerry", "node_modules/.vite", "node_modules/.cache"];
/** Time for a dev server to write its cache. */
const IDLE_MS = 3000;

function removeCaches(dir) {
  for (const folder of CACHES) rmSync(join(dir, folder), { recursive: true, force: true });
}

export async function dev({ cli, dir, path, browser, record, meanwhile }) {
  removeCaches(dir);
  for (const figure of ["dev, cold, ms", "dev, second start, ms"]) {
    const page = await browser.newPage();
    await page.route((url) => url.hostname !== "127.0.0.1", (route) => route.abort());
    const began = performance.now();
    const app = await bootApp({ cli, dir, mode: "dev" });
    try {
      const response = await page.goto(app.origin + path, { timeout: 180_000 });
      assert.equal(response.status(), 200, app.log());
      record(figure, performance.now() - began);
      await sleep(IDLE_MS);
      if (figure.includes("second")) await meanwhile?.(page);
      process.kill(-app.pid, "SIGINT");
      await sleep(1000);
    } finally {
      await page.close();
      await app.stop();
    }
  }
}

export async function build({ cli, dir, record }) {
  async function time(figure) {
    const began = performance.now();
    await bootApp({ cli, dir, mode: "build" });
    record(figure, performance.now() - began);
  }
  removeCaches(dir);
  await time("cold build, ms");
  const folder = [join(dir, "pages"), join(dir, "src/pages")].find(existsSync);
  const file = join(folder, readdirSync(folder).find((name) => /^index\.([jt]sx?|mdx?)$/.test(name)));
  const source = readFileSync(file, "utf8");
  writeFileSync(file, `${source}\nexport const edited = true;\n`);
  await time("build after an edit, ms").finally(() => writeFileSync(file, source));
}

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { ballast } from "../support/ballast.ts";
import { buildSite, ROOT } from "../support/index.ts";

/** Every script that Chromium has loaded for the page, inline ones too, each gzipped: the benchmark's measure. */
async function weigh(page) {
  const scripts = page.requests.filter((request) => request.resourceType() === "script");
  const files = await Promise.all(scripts.map(async (request) => (await request.response()).body()));
  const inline = await page.$$eval(
    "script:not([src]):not([type*=json])",
    (all) => all.map(({ text }) => text).join(""),
  );
  return [...files, inline].reduce((sum, code) => sum + (code.length && gzipSync(code).length), 0);
}

async function assertAtMost(limit, page) {
  const bytes = await weigh(page);
  assert.ok(bytes > 0 && bytes <= limit, `${page.url()} loads ${bytes} bytes, over ${limit}`);
}

const COUNTER = `import { useState } from "react";
  export default function Counter() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>{n}</button>; }`;

test("the benchmark's list loads at most 3,000 bytes of JavaScript, and its search 17,000", async () => {
  await using site = await buildSite({}, { from: join(ROOT, "tests/bench/app") });
  await assertAtMost(3_000, await site.open("/list"));
  await assertAtMost(17_000, await site.open("/search"));
});

test("a hydrated page with a Link loads at most 17,000 bytes, with what it prefetches", async () => {
  await using site = await buildSite({
    "counter.js": COUNTER,
    "pages/index.js":
      'import Link from "next/link"; import Counter from "../counter"; export default () => <><Counter /><Link href="/other">Other</Link></>;',
    "pages/other.js": 'export { default } from "../counter";',
  });
  const page = await site.open("/");
  await page.click("button");
  await assertAtMost(17_000, page);
});

test('a page with links and one island loads at most 17,000 bytes, and a "none" page nothing', async () => {
  const body =
    'import Link from "next/link"; import Counter from "../islands/counter"; export default () => <><Counter /><Link href="/plain">Plain</Link></>;';
  await using site = await buildSite({
    "islands/counter.js": COUNTER,
    "pages/index.js": body,
    "pages/none.js": `${body} export const config = { hydrate: "none" };`,
    "pages/plain.js": "export default () => <h1>Plain</h1>;",
  });
  await assertAtMost(17_000, await site.open("/"));
  assert.equal(await weigh(await site.open("/none")), 0);
  assert.equal((await site.get("/plain")).$$("script[src], link[rel=modulepreload]").length, 0);
});

test("a page with state and a sleeping component loads at most 21,700 bytes", async () => {
  await using site = await buildSite({
    "counter.js": COUNTER,
    "heavy.js": `export default () => <p>{${ballast("heavy")}}</p>;`,
    "pages/index.js": `import Head from "next/head"; import Link from "next/link";
      import Counter from "../counter"; import Heavy from "../heavy";
      export default () => <><Head><title>Home</title></Head><Counter /><Heavy /><Link href="/">Home</Link></>;`,
  });
  await assertAtMost(21_700, await site.open("/"));
});

test("an app with no router sends no script at all", async () => {
  await using site = await buildSite({ "pages/index.tsx": "export default () => <h1>Hello</h1>" });
  assert.doesNotMatch((await site.get("/")).text, /<script/);
});

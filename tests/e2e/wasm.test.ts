import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSite, eventually, failedBuild } from "../support/index.ts";

const name = (text) => [text.length, ...Buffer.from(text)];
const section = (id, ...bytes) => [id, bytes.length, ...bytes];

// (import "./base.js" "base" (func (result i32))) and (func (export "add") (param i32) (result i32)), which adds the two.
const ADD = Buffer.from([
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...section(1, 2, 0x60, 0, 1, 0x7f, 0x60, 1, 0x7f, 1, 0x7f),
  ...section(2, 1, ...name("./base.js"), ...name("base"), 0, 0),
  ...section(3, 1, 1),
  ...section(7, 1, ...name("add"), 0, 1),
  ...section(10, 1, 7, 0, 0x10, 0, 0x20, 0, 0x6a, 0x0b),
]);

const FILES = {
  "lib/add.wasm": ADD,
  "lib/base.js": "export const base = () => 40;",
  "node_modules/sums/package.json": JSON.stringify({ exports: { "./add.wasm?module": "./add.wasm" } }),
  "node_modules/sums/add.wasm": ADD,
  "pages/index.js": `import { useState } from "react";
    import { add } from "../lib/add.wasm";
    export const getServerSideProps = () => ({ props: {} });
    export default function Sum() { const [n, set] = useState(2); return <button onClick={() => set(3)}>{add(n)}</button>; }`,
  "pages/api/sum.js": `import module from "sums/add.wasm?module";
    export const config = { runtime: "edge" };
    export default async () =>
      new Response((await WebAssembly.instantiate(module, { "./base.js": { base: () => 1 } })).exports.add(6));`,
};

for (
  const [where, options] of Object.entries({
    "a build": {},
    "dev": { dev: true },
    "a worker": { args: "--target worker" },
  })
) {
  test(`WebAssembly is imported as an instance or as a module in ${where}`, async () => {
    await using site = await buildSite(FILES, options);
    assert.equal((await site.get("/api/sum")).text, "7");
    assert.equal((await site.get("/")).$("button").textContent, "42");
    const page = await site.open("/");
    await eventually(async () => {
      await page.click("button");
      assert.deepEqual([await page.textContent("button"), page.errors], ["43", []]);
    });
  });
}

test("a file that is not WebAssembly is named", async () => {
  const output = await failedBuild({ ...FILES, "lib/add.wasm": "version https://git-lfs.github.com/spec/v1" });
  assert.match(output, /lib\/add\.wasm: this does not compile as WebAssembly/);
});

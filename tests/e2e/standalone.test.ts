import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ARTICLES, publish, revalidate, textOf } from "../support/articles.ts";
import { type App, ROOT, RUNTIMES, scriptCommand, serveApp, writeApp } from "../support/index.ts";

let copy: App;

before(async () => {
  using app = writeApp({
    ...ARTICLES,
    "next.config.js": `module.exports = {
      output: "standalone",
      outputFileTracingIncludes: { "/*": ["./content/**/*.json"] },
      serverRuntimeConfig: { harbour: process.env.HARBOUR },
    };`,
    ".env": "FROM_FILE=kept",
    ".env.local": "LOCAL_SECRET=left",
    "data/tides.txt": "high water",
    "public/robots.txt": "User-agent: *",
    "pages/index.js": `import Image from "next/image";
      import { useState } from "react";
      export default function Home() {
        const [n, set] = useState(0);
        return <button onClick={() => set(n + 1)}>Count {n}<Image src="/dot.png" width={16} height={16} alt="" /></button>;
      }`,
    "pages/api/all.js": `import { readFileSync } from "node:fs";
      import { join } from "node:path";
      import getConfig from "next/config";
      import plain from "plain";
      import reader from "reader";
      import sharp from "sharp";
      export default async (req, res) => res.json([
        plain,
        reader,
        (await sharp("public/dot.png").metadata()).width,
        readFileSync(join(process.cwd(), "data", "tides.txt"), "utf8"),
        getConfig().serverRuntimeConfig.harbour,
        process.env.FROM_FILE,
        process.env.LOCAL_SECRET ?? null,
      ]);`,
    "public/dot.png": await (await import("sharp")).default({
      create: { width: 64, height: 64, channels: 3, background: "teal" },
    }).png().toBuffer(),
    "node_modules/plain/index.js": 'module.exports = "bundled";',
    "node_modules/reader/package.json": '{ "dependencies": { "helper": "1" } }',
    "node_modules/reader/index.js":
      'module.exports = require("fs").readFileSync(__dirname + "/own.txt") + require("helper");',
    "node_modules/reader/own.txt": "own file",
    "node_modules/helper/package.json": "{}",
    "node_modules/helper/index.js": 'module.exports = " and helper";',
  });
  for (const name of ["sharp", "@img", "detect-libc", "semver"]) {
    cpSync(join(ROOT, "node_modules", name), join(app.dir, "node_modules", name), { recursive: true });
  }
  await app.build();
  await using started = await serveApp(app);
  assert.equal(await textOf(started, "built"), "From the build");
  copy = writeApp({}, { env: { HARBOUR: "Oban" } });
  cpSync(join(app.dir, ".skerry/standalone"), copy.dir, { recursive: true });
});
after(() => copy.remove("."));

test("only packages that cannot be bundled are copied", () => {
  const copied = ["plain", "preact", "esbuild", "reader", "sharp"].filter((name) =>
    existsSync(join(copy.dir, "node_modules", name))
  );
  assert.deepEqual(copied, ["reader", "sharp"]);
});

for (const runtime of RUNTIMES) {
  test(`a standalone build, copied to an empty folder, serves on ${runtime}`, async () => {
    await using server = await serveApp(copy, { command: scriptCommand(runtime, "server.js") });
    const all = await server.get("/api/all");
    assert.equal(all.status, 200, server.log());
    assert.deepEqual(all.json(), ["bundled", "own file and helper", 64, "high water", "Oban", "kept", null]);
    assert.equal((await server.get("/robots.txt")).text, "User-agent: *");
    const image = await server.get("/_next/image?url=%2Fdot.png&w=32&q=75", { headers: { accept: "image/webp" } });
    assert.equal(image.headers["content-type"], "image/webp");

    assert.match(copy.read("content/built.json"), /"text"/);
    publish(copy, "built", { text: runtime });
    await revalidate(server, "built");
    assert.equal(await textOf(server, "built"), runtime);

    const page = await server.open("/");
    await page.click("button");
    await page.getByText("Count 1").waitFor();
    assert.equal(await server.signal("SIGTERM"), 0);
  });
}

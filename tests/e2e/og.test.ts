import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packages } from "../conformance/apps/og/checks.mjs";
import { install } from "../conformance/lib/workspace.mjs";
import { failedBuild, serveApp, writeApp } from "../support/index.ts";

const route = (from) =>
  `import { ImageResponse } from "${from}";
  export const config = { runtime: "edge" };
  export default () => new ImageResponse(<p>Oban</p>, { width: 90, height: 60 });`;

for (const dev of [false, true]) {
  test(`Next.js 13 lends its renderer, and has ImageResponse in next/server, in ${dev ? "dev" : "a build"}`, async () => {
    using app = writeApp({
      "package.json": JSON.stringify({ dependencies: { next: "13.4.0" } }),
      "pages/api/card.js": route("next/server"),
      "pages/index.js": "export default () => null;",
    });
    const renderer = join(install(packages), "node_modules/@vercel/og/dist");
    cpSync(renderer, join(app.dir, "node_modules/next/dist/compiled/@vercel/og"), { recursive: true });
    if (!dev) await app.build();
    await using server = await serveApp(app, { dev });
    const { bytes, headers } = await server.get("/api/card");
    assert.deepEqual([bytes.readUInt32BE(16), bytes.readUInt32BE(20)], [90, 60]);
    assert.match(headers["cache-control"], dev ? /no-store/ : /immutable/);
  });
}

test("an app that has no renderer is told what to install", async () => {
  const output = await failedBuild({ "pages/api/card.js": route("next/og") });
  assert.match(output, /pages\/api\/card\.js:1:\d+: .*\nRun: npm install @vercel\/og/);
});

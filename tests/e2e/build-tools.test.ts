import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, writeApp } from "../support/index.ts";

const HOME = { "pages/index.js": "export default () => <h1>Home</h1>;" };

test("--typecheck fails on a type error, and leaves the last build in place", async () => {
  using app = writeApp({
    ...HOME,
    "tsconfig.json":
      '{ "compilerOptions": { "strict": true, "types": [], "lib": ["es5"] }, "files": ["depth.ts", "next-env.d.ts"] }',
    "depth.ts": "export const depth: number = 4;",
  }, { env: { SKERRY_DIST_DIR: ".next" } });
  assert.match((await app.cli("build --typecheck")).output, /npm install --save-dev typescript/);
  mkdirSync(join(app.dir, "node_modules"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules/typescript"), join(app.dir, "node_modules/typescript"), "junction");
  app.write("node_modules/next/package.json", '{ "name": "next", "version": "15.0.4" }');
  app.write("node_modules/next/index.d.ts", "");
  app.write("node_modules/next/image-types/global.d.ts", "");
  await app.build("--typecheck");
  assert.match(app.read("next-env.d.ts"), /reference types="next"/);
  const id = app.read(".next/BUILD_ID");

  app.write("depth.ts", 'export const depth: number = "deep";');
  const { code, output } = await app.cli("build --typecheck");
  assert.equal(code, 1);
  assert.match(output, /depth\.ts:1:14: error TS2322/);
  assert.equal(app.read(".next/BUILD_ID"), id);
});

test("decorators get the metadata of their types, and work in JavaScript too", async () => {
  using app = writeApp({
    "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
    "mark.js": `Reflect.metadata = (key, value) => () => key == "design:type" && console.log("type", value.name);
      export const mark = (_, name, at) => void console.log("marked", name, at);`,
    "tide.ts": 'import { mark } from "./mark";\nexport class Tide {\n  @mark height: number;\n}',
    "pages/index.js": `import { mark } from "../mark"; import "../tide";
      class Port {
        @mark
        enter(@mark ship) {}
      }
      export default () => <h1>{Port.name}</h1>;`,
  });
  mkdirSync(join(app.dir, "node_modules"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules/typescript"), join(app.dir, "node_modules/typescript"), "junction");
  assert.match(
    (await app.cli("build")).output,
    /type Number\nmarked height[^]*marked enter 0[^]*Compiled successfully/,
  );
});

test("check names what reads .next, until the build goes there", async () => {
  using app = writeApp({
    ...HOME,
    "package.json": '{ "devDependencies": { "next-sitemap": "4" } }',
    "Dockerfile": "COPY --from=builder /app/.next/standalone ./",
  });
  assert.match((await app.cli("check")).output, /distDir.*next-sitemap and Dockerfile/s);
  assert.doesNotMatch((await app.cli("check", { SKERRY_DIST_DIR: ".next" })).output, /Dockerfile/);
  assert.ok(!existsSync(join(app.dir, ".next/BUILD_ID")));
});

test("a promise that a page leaves rejected is warned of, and does not end the build", async () => {
  const page = `Promise.reject(new Error("adrift")); ${HOME["pages/index.js"]}`;
  // Deno does not report it at all.
  using app = writeApp({ "pages/index.js": page }, { runtime: "node" });
  assert.match(await app.build(), /warning: .*never handled.*adrift[^]*Compiled successfully/);
});

test("an import by URL is downloaded once, and only from where the config allows", async () => {
  let downloads = 0;
  const host = createServer((_, response) => response.end(`console.log("download ${++downloads}");`)).unref();
  await once(host.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${host.address().port}`;
  using app = writeApp({
    "next.config.js": `module.exports = { experimental: { urlImports: ["${origin}/open/"] } };`,
    "pages/index.js": `import "${origin}/open/tides"; ${HOME["pages/index.js"]}`,
  });
  assert.match((await app.cli("build")).output, /download 1/);
  app.write("pages/other.js", `import "${origin}/open/../closed"; ${HOME["pages/index.js"]}`);
  assert.match((await app.cli("build")).output, /\/closed is imported, but is not allowed/);
  assert.equal(downloads, 1);
  host.close();
});

import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { finish } from "../conformance/lib/server.mjs";
import { type App, ROOT, serveApp, writeApp } from "../support/index.ts";

const SOURCE = ["bin", "src", "types", "examples", "cli.ts", "mod.ts", "index.cjs", "LICENSE", ".gitignore"];
const NPM = "npm install --prefer-offline --no-audit --no-fund";
const timeout = 600_000;
const env = { PATH: join(ROOT, "node_modules/.bin") + delimiter + process.env.PATH };

/** Holds a git repository of the source as it is now, and its tarball. */
let shelf: App;
let tarball: string;

async function run(app: App, command: string): Promise<string> {
  const { code, output } = await finish(app.spawn(`sh -c '${command}'`, env));
  assert.equal(code, 0, `${command}\n${output}`);
  return output;
}

before(async () => {
  shelf = writeApp({});
  const repo = join(shelf.dir, "repo");
  for (const path of SOURCE) cpSync(join(ROOT, path), join(repo, path), { recursive: true });
  // npm installs a git package's development tools before it runs `prepare`, which needs none of those gigabytes.
  const { devDependencies: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  shelf.write("repo/package.json", JSON.stringify(manifest));
  await run(
    shelf,
    "cd repo && git init -q && git add . && git -c user.name=Test -c user.email=test@example.com commit -qm All",
  );
  symlinkSync(join(ROOT, "node_modules"), join(repo, "node_modules"));
  await run(shelf, "npm pack ./repo");
  tarball = join(shelf.dir, readdirSync(shelf.dir).find((name) => name.endsWith(".tgz"))!);
}, { timeout });
after(() => shelf[Symbol.dispose]());

/** Installs the package, makes an app with it, installs that app, and runs each of its scripts. */
async function journey({ add, skerry, install, task }: Record<string, string>, files = {}) {
  using home = writeApp(files);
  await run(home, add);
  await run(home, `${skerry} create harbour`);
  using app = writeApp({}, { from: join(home.dir, "harbour") });
  for (const [path, content] of Object.entries(files)) if (path != "package.json") app.write(path, content as string);
  await run(app, install);

  const serve = (script: string) => serveApp(app, { command: `${task} ${script}`, env });
  {
    await using dev = await serve("dev");
    assert.equal((await dev.get("/server?name=Ada")).$("h1").textContent, "Hello, Ada");
    assert.equal((await dev.get("/_next/static/dev/core.js")).status, 200);
  }
  await run(app, `${task} build`);
  await using server = await serve("start");
  assert.deepEqual((await server.get("/api/hello")).json(), { greeting: "Hello, sailor" });
  assert.match((await server.get("/")).text, /Seals spotted/);
  await run(app, "node node_modules/typescript/bin/tsc --noEmit");
}

const npm = { skerry: "npx skerry", install: NPM, task: "npm run" };
const bun = { skerry: "bun --bun run skerry", install: "bun install", task: "bun --bun run" };
const gitUrl = () => `git+file://${shelf.dir}/repo`;

test("the tarball holds only what users need", async () => {
  const names = (await run(shelf, `tar -tzf "${tarball}"`)).split("\n");
  for (const name of ["dist/cli.js", "dist/page/link.js", "types/modules.d.ts", "examples/starter/tsconfig.json"]) {
    assert.ok(names.includes(`package/${name}`), name);
  }
  assert.deepEqual(names.filter((name) => /\/(tests|node_modules|\.skerry)\/|setup\.js|make-types/.test(name)), []);
});

test("npm installs the tarball", { timeout }, () => journey({ ...npm, add: `${NPM} "${tarball}"` }));
test("npm installs from git", { timeout }, () => journey({ ...npm, add: `${NPM} "${gitUrl()}"` }));
test("with nothing installed, npx makes an app that asks for the same tarball", { timeout }, async () => {
  using home = writeApp({});
  await run(home, `npx --yes --prefer-offline --package "${tarball}" skerry create harbour`);
  assert.equal(JSON.parse(home.read("harbour/package.json")).dependencies.skerry, `file:${tarball}`);
});
test("Bun installs the tarball", { timeout }, () => journey({ ...bun, add: `bun add "${tarball}"` }));
test("Bun installs from git", { timeout }, () => journey({ ...bun, add: `bun add "skerry@${gitUrl()}"` }));

// Deno takes a tarball only from a registry, so the test is one, for a scope of its own.
test("Deno installs the tarball", { timeout }, async () => {
  const registry = createServer(({ url, headers }, response) => {
    if (url!.endsWith(".tgz")) return response.end(readFileSync(tarball));
    const manifest = { ...JSON.parse(shelf.read("repo/package.json")), name: "@local/skerry" };
    const versions = { [manifest.version]: { ...manifest, dist: { tarball: `http://${headers.host}/skerry.tgz` } } };
    response.end(JSON.stringify({ name: manifest.name, "dist-tags": { latest: manifest.version }, versions }));
  });
  await once(registry.listen(0, "127.0.0.1"), "listening");
  try {
    await journey({ add: "deno install", skerry: "deno task skerry", install: "deno install", task: "deno task" }, {
      "package.json": JSON.stringify({ scripts: { skerry: "skerry" }, dependencies: { skerry: "npm:@local/skerry" } }),
      ".npmrc": `@local:registry=http://127.0.0.1:${registry.address().port}/\n`,
    });
  } finally {
    registry.closeAllConnections();
    registry.close();
  }
});

test("under the name next, it runs an app's scripts and answers its requires", { timeout }, async () => {
  using app = writeApp({
    "package.json": JSON.stringify({ dependencies: { next: `file:${tarball}` } }),
    "next.config.js": 'const { PHASE_PRODUCTION_BUILD } = require("next/constants");\n' +
      'module.exports = (phase) => ({ distDir: phase === PHASE_PRODUCTION_BUILD ? "built" : "other" });',
    "pages/index.js": 'import Link from "next/link"; export default () => <Link href="/">Home</Link>;',
    "plain.cjs":
      'for (const name of ["link", "router", "config"]) console.log(typeof require(`next/${name}`).default);',
  });
  await run(app, NPM);
  await run(app, "npx skerry build");
  assert.ok(existsSync(join(app.dir, "built")));
  assert.match(await run(app, "node plain.cjs"), /function\nobject\nfunction/);
});

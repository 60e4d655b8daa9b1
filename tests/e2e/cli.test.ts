import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { type App, cliCommand, ROOT, RUNTIMES, serveApp, writeApp } from "../support/index.ts";

const HOME = { "pages/index.js": "export default () => <h1>Home</h1>;" };
const REPORT =
  `export const getServerSideProps = () => ({ props: { cwd: process.cwd(), mode: process.env["NODE" + "_ENV"] } });
  export default (props) => <pre>{JSON.stringify(props)}</pre>;`;

async function refuses(app: App, args: string, message: RegExp, env?: Record<string, string>): Promise<void> {
  const { code, output } = await app.cli(args, env);
  assert.equal(code, 1, output);
  assert.match(output, message);
  assert.equal(output.trim().split("\n").length, 1, output);
}

test("--help lists the commands or a command's flags, and --version the version", async () => {
  using app = writeApp({});
  assert.match((await app.cli("--help")).output, /dev .*build .*start .*export .*create .*check /s);
  assert.match((await app.cli("start -h")).output, /-p, --port/);
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.deepEqual(await app.cli("--version"), { code: 0, output: `skerry ${version}\n` });
});

test("under Yarn's Plug'n'Play, check and build name the way out", async () => {
  using app = writeApp({ ...HOME, ".pnp.cjs": "" });
  for (const command of ["check", "build"]) {
    const { code, output } = await app.cli(command);
    assert.equal(code, 1);
    assert.match(output, /yarn config set nodeLinker node-modules/);
  }
});

test("a mistyped command line gets one line and no stack", async () => {
  using app = writeApp(HOME);
  await refuses(app, "start --prot 80", /Unknown flag --prot/);
  await refuses(app, "strat", /"strat" is neither a command nor a folder/);
  await refuses(app, "start -p", /-p needs a value/);
  await refuses(app, "start -p 70000", /--port must be a port number/);
  await refuses(app, "start", /PORT must be a port number/, { PORT: "http" });
  await refuses(app, "build --target lambda", /"lambda".*server, standalone, worker, static/);
  await refuses(app, "build nowhere", /There is no folder/);
  await refuses(app, "build a b", /Expected one folder/);
});

test("a folder with no pages/ gets a clear message and no stack", async () => {
  using app = writeApp({});
  const { code, output } = await app.cli("build");
  assert.equal(code, 1);
  assert.match(output, /pages/);
  assert.doesNotMatch(output, /^\s+at /m);
  assert.ok(!existsSync(join(app.dir, ".skerry")));
});

test("start refuses a missing, damaged or newer build, and a cache that it cannot use", async () => {
  using app = writeApp(HOME);
  await refuses(app, "start", /no build.*Run "skerry build" first/);
  await app.build("--turbopack");
  await refuses(app, "start -p 0 -H 127.0.0.1", /SKERRY_CACHE names no page store/, { SKERRY_CACHE: "memcached" });
  app.write(".skerry/skerry-build.json", '{ "format": 99 }');
  await refuses(app, "start", /newer Skerry/);
  app.write(".skerry/skerry-build.json", '{ "form');
  await refuses(app, "start", /damaged/);
  await app.build();
});

for (const runtime of RUNTIMES) {
  test(`on ${runtime}, a busy port gets one line and no stack`, async () => {
    using app = writeApp(HOME, { runtime });
    await app.build();
    const other = createServer().listen(0, "127.0.0.1");
    await once(other, "listening");
    try {
      await refuses(app, `start -H 127.0.0.1 --port=${other.address().port}`, /Port \d+ is already in use/);
    } finally {
      other.close();
    }
  });
}

test("start --build builds once, finds a build in distDir, and listens on PORT", async () => {
  using app = writeApp({ ...HOME, "next.config.js": 'module.exports = { distDir: "var/site" };' });
  await using server = await serveApp(app, { command: `${cliCommand()} start --build -H 127.0.0.1` });
  const pointer = app.read("var/site/skerry-build.json");
  await server.restart();
  assert.equal((await server.get("/")).$("h1").textContent, "Home");
  assert.equal(app.read("var/site/skerry-build.json"), pointer);
});

test("a folder with its own package.json becomes the working folder, and a part of a project does not", async () => {
  using app = writeApp({ "own/package.json": "{}", "own/pages/index.js": REPORT, "part/pages/index.js": REPORT });
  for (const [dir, cwd] of [["own", join(app.dir, "own")], ["part", app.dir]]) {
    await using server = await serveApp(app, { command: `${cliCommand()} start ${dir} --build -H 127.0.0.1` });
    assert.deepEqual(JSON.parse((await server.get("/")).$("pre").textContent), { cwd, mode: "production" });
  }
});

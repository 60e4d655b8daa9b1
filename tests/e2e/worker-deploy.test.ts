import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gunzipSync } from "node:zlib";
import { finish } from "../conformance/lib/server.mjs";
import { buildSite, failedBuild, serveApp, type Site, writeApp } from "../support/index.ts";

const WORKER = { args: "--target worker" };
const HOME = { "pages/index.js": 'import Link from "next/link";\nexport default () => <Link href="/">Home</Link>;' };
const BINDINGS = {
  "wrangler.jsonc": `{
    // The app's own.
    "compatibility_date": "2024-01-01",
    "vars": { "HARBOUR": "Oban" },
    "d1_databases": [{ "binding": "DB", "database_name": "boats", "database_id": "1" }],
    "r2_buckets": [{ "binding": "CHARTS", "bucket_name": "charts" }],
    "env": { "staging": { "vars": { "HARBOUR": "Wick" } } },
  }`,
  "lib/db.js": `import { env } from "cloudflare:workers";
    const db = env.DB;
    export const sum = async () => (await db.prepare("SELECT 40 + 2 AS n").first()).n;`,
  "pages/boats.js": `import { env } from "cloudflare:workers";
    import { sum } from "../lib/db.js";
    export const getServerSideProps = async () => ({ props: { text: env.HARBOUR + " " + await sum() } });
    export default ({ text }) => <h1>{text}</h1>;`,
};
let site: Site;
const backend = createServer();

before(async () => {
  await once(backend.listen(0, "127.0.0.1"), "listening");
  site = await buildSite({
    ...HOME,
    ...BINDINGS,
    "package.json": '{ "name": "@harbour/web" }',
    "next.config.js": `module.exports = {
      basePath: "/shop",
      headers: () => [{ source: "/:path*", headers: [{ key: "X-Frame-Options", value: "DENY" }] }],
      rewrites: () => [{ source: "/chat", destination: "http://127.0.0.1:${backend.address().port}/" }],
    };`,
    "middleware.js": `import { env } from "cloudflare:workers";
      export const config = { matcher: "/chart" };
      export const middleware = async () => new Response((await env.CHARTS.get("sound")).body);`,
    "pages/api/chart.js": `import { env } from "cloudflare:workers";
      export default async (req, res) => res.json(await env.CHARTS.put("sound", req.body).then(() => "kept"));`,
    "pages/api/app.js":
      `export default { fetch: async (request, env) => Response.json(await env.DB.prepare("SELECT 7 AS n").first()) };`,
    "pages/api/self.js": `export const GET = (request) => fetch(new URL("/shop/notes.txt", request.url));`,
    "pages/api/packed.js": `import { gzipSync } from "node:zlib";
      export default (req, res) => res.setHeader("content-type", "text/plain").setHeader("content-encoding", "gzip").end(gzipSync("Once"));`,
    "public/_redirects": "/* /elsewhere 302",
    "public/notes.txt": "Notes",
    "public/page.html": "<p>Page</p>",
    "public/data.bin": new Uint8Array(600_000),
    "public/add.wasm": new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]),
  }, { ...WORKER, packages: { wrangler: "4.86.0", ws: "^8.18.0" } });
});
after(() => site.close().finally(() => backend.close()));

const configOf = (app: { read(path: string): string }) => JSON.parse(app.read(".skerry/worker/wrangler.json"));

test("pages, API routes, middleware and an app's fetch reach D1 and R2", async () => {
  assert.equal((await site.get("/shop/boats")).$("h1").textContent, "Oban 42");
  const put = { method: "POST", headers: { "content-type": "text/plain" }, body: "Of Mull" };
  assert.equal((await site.get("/shop/api/chart", put)).json(), "kept");
  assert.equal((await site.get("/shop/chart")).text, "Of Mull");
  assert.deepEqual((await site.get("/shop/api/app")).json(), { n: 7 });
});

test("the app's own config is merged, and the worker is named after its package", () => {
  const { name, compatibility_date, compatibility_flags, d1_databases, env } = configOf(site);
  assert.deepEqual([name, compatibility_date], ["harbour-web", "2026-04-01"]);
  assert.ok(compatibility_flags.includes("global_fetch_strictly_public"));
  assert.equal(d1_databases[0].migrations_dir, "../../migrations");
  assert.deepEqual(env.staging, { vars: { HARBOUR: "Wick" }, kv_namespaces: [{ binding: "SKERRY_CACHE" }] });
});

test("Wrangler takes the result, and uploads no public file as a module", async () => {
  const wrangler = join(site.dir, "../node_modules/wrangler/bin/wrangler.js");
  const command =
    `node ${wrangler} deploy --dry-run --env="" --config .skerry/worker/wrangler.json --outdir ${site.dir}/upload`;
  const env = {
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_HIDE_BANNER: "true",
    XDG_CONFIG_HOME: join(site.dir, ".config"),
  };
  const { code, output } = await finish(site.spawn(command, env));
  assert.equal(code, 0, output);
  assert.match(output, /env\.DB .*env\.CHARTS /s);
  assert.doesNotMatch(output, /warning|notes\.txt/i);
  assert.deepEqual(readdirSync(join(site.dir, "upload"), { recursive: true }).sort(), ["README.md", "worker.js"]);
});

test("public/_redirects is left out with a warning, and static pages are served", async () => {
  assert.match(site.buildLog, /public\/_redirects has no effect/);
  assert.equal((await site.get("/shop")).$("a").textContent, "Home");
});

test("a body that the app gzipped is sent as it is, and a streamed file has its length", async () => {
  const { headers, bytes } = await site.get("/shop/api/packed", { headers: { "accept-encoding": "gzip" } });
  assert.deepEqual([headers["content-encoding"], `${gunzipSync(bytes)}`], ["gzip", "Once"]);
  for (const method of ["GET", "HEAD"]) {
    assert.equal((await site.get("/shop/data.bin", { method })).headers["content-length"], "600000");
  }
});

test("the worker can fetch its own site, and pass on a WebSocket", async () => {
  assert.equal((await site.get("/shop/api/self")).text, "Notes");
  const ws = createRequire(`${site.dir}/`)("ws");
  new ws.WebSocketServer({ server: backend }).on(
    "connection",
    (socket) => socket.on("message", (text) => socket.send(`${text}!`)),
  );
  const socket = new ws.WebSocket(`ws://127.0.0.1:${site.port}/shop/chat`);
  await once(socket, "open");
  socket.send("Ahoy");
  assert.equal(`${(await once(socket, "message"))[0]}`, "Ahoy!");
  socket.terminate();
});

test("hashed files skip the worker, with the headers that it would have sent", async () => {
  assert.deepEqual(configOf(site).assets.run_worker_first, ["/*", "!/shop/_next/static/*"]);
  const { status, headers } = await site.get((await site.get("/shop")).$("script[src]").getAttribute("src"));
  assert.deepEqual([status, headers["x-frame-options"]], [200, "DENY"]);
  assert.equal(headers["cache-control"], "public, max-age=31536000, immutable");
  assert.equal(headers["last-modified"], undefined, "only the worker sends this");
  const { stamp } = JSON.parse(site.read(".skerry/skerry-build.json"));
  assert.equal((await site.get(`/shop/_next/static/..%2f..%2f..%2f_next/pages/${stamp}/0`)).status === 200, false);
});

test("they do not if middleware guards them", async () => {
  using app = writeApp({
    ...HOME,
    "middleware.js": "export function middleware() {}",
    "wrangler.toml": 'name = "mine"',
  });
  await app.build(WORKER.args);
  assert.deepEqual([configOf(app).name, configOf(app).assets.run_worker_first], ["mine", true]);
});

test("the dev server has local bindings", async () => {
  using app = writeApp(BINDINGS, { runtime: "node" });
  await using server = await serveApp(app, { dev: true });
  assert.equal((await server.get("/boats")).$("h1")?.textContent, "Oban 42", server.log());
});

test("a file that is too large, a broken config and a binding used in a prerender each fail the build", async () => {
  const prerendered = `import { sum } from "../lib/db.js";
    export const getStaticProps = async () => ({ props: { n: await sum() } });
    export default () => null;`;
  const [large, broken, early] = await Promise.all([
    { ...HOME, "public/film.mp4": new Uint8Array(26 * 2 ** 20) },
    { ...HOME, "wrangler.json": '{\n  "name": web\n}' },
    { ...BINDINGS, "pages/index.js": prerendered },
  ].map((files) => failedBuild(files, WORKER)));
  assert.match(large, /\/film\.mp4 has 26\.0 MiB/);
  assert.match(broken, /wrangler\.json:2: this is not an object in valid JSON/);
  assert.match(early, /env\.DB is a binding, which a page cannot use while it is prerendered/);
});

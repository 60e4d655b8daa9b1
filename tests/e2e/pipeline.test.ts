import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { LIMITS } from "../../src/server/request/limits.ts";
import { buildSite, eventually, freePort, MEMORY_CAP, MEMORY_CAP_BYTES } from "../support/index.ts";

const seen = [];
const upstream = createServer(async (req, res) => {
  seen.push(req.url);
  if (req.url === "/v1/silent") return;
  if (req.url === "/v1/zipped") return res.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("unzipped"));
  if (req.url === "/v1/moved") return res.writeHead(302, { location: "/v1/elsewhere" }).end();
  if (req.url === "/signal") return res.writeHead(200, { "x-middleware-rewrite": "/api/state" }).end("fetched");
  if (req.url === "/v1/loop") {
    const back = await site.get("/backend/loop", { headers: { via: req.headers.via } });
    return res.writeHead(back.status).end();
  }
  const body = await text(req);
  res.writeHead(200, { "proxy-authenticate": "Basic" }).end(
    JSON.stringify({ url: req.url, headers: req.headers, body }),
  );
});

let site;
let backend;

before(async () => {
  await once(upstream.listen(0, "127.0.0.1"), "listening");
  backend = `http://127.0.0.1:${upstream.address().port}`;
  site = await buildSite({
    "next.config.js": `module.exports = {
      generateBuildId: () => "b1",
      experimental: { proxyTimeout: 1500 },
      publicRuntimeConfig: { stage: process.env.STAGE },
      serverRuntimeConfig: { folder: __dirname },
      products: { de: {}, ch: { hosts: ["ch.test"] } },
      headers: () => [{ source: "/tag/:name", headers: [{ key: "x-name", value: "<:name>" }] }],
      redirects: () => [
        { source: "/old/:path(.*)", destination: "/:path", permanent: false },
        { source: "/go", has: [{ type: "query", key: "to" }], destination: "/:to", permanent: false },
        { source: "/team/:name", destination: "https://:name.site.test/?from=:name", permanent: false },
      ],
      rewrites: () => ({
        beforeFiles: [{ source: "/ping", destination: "/pong" }, { source: "/pong", destination: "/ping" }],
        afterFiles: [
          { source: "/backend/:path*", destination: "${backend}/v1/:path*" },
          { source: "/pick", has: [{ type: "query", key: "file" }], destination: "${backend}/v1/:file" },
          { source: "/dead", destination: "http://127.0.0.1:${await freePort()}" },
          { source: "/alias/:id", destination: "/show" },
        ],
        fallback: [{ source: "/posts/:slug", destination: "${backend}/old/:slug" }],
      }),
    };`,
    ".env": "STAGE=staging",
    "instrumentation.js": `export const register = async () => void (globalThis.state = { registered: true });
      export const onRequestError = (error, request, context) => { state.error = [error.message, request.path, context]; };`,
    "middleware.js": `import { NextResponse } from "next/server";
      export const config = { matcher: ["/mw/:action", "/api/count"] };
      export async function middleware(request, event) {
        const action = request.nextUrl.pathname.split("/")[2];
        if (action === "out") return NextResponse.rewrite("${backend}/from-middleware");
        if (action === "in") return NextResponse.rewrite(new URL("/show", request.url));
        if (action === "fetch") return fetch("${backend}/signal");
        if (action === "read") await request.arrayBuffer();
        if (action === "later") event.waitUntil(Promise.reject(new Error("late work failed")));
        if (action === "wrong") return "yes";
      }`,
    "pages/show.js": `import getConfig from "next/config";
      const { publicRuntimeConfig, serverRuntimeConfig } = getConfig();
      export const config = { hydrate: "page" };
      export const getServerSideProps = ({ query, product, res }) => {
        res.on("finish", () => { state.finished = res.statusCode; });
        return { props: { query, product: product.name, folder: serverRuntimeConfig.folder } };
      };
      export default (props) => <pre>{JSON.stringify({ ...props, ...publicRuntimeConfig })}</pre>;`,
    "pages/posts/[slug].js": `export const getStaticPaths = () => ({ paths: ["/posts/new"], fallback: false });
      export const getStaticProps = () => ({ props: {} });
      export default () => <h1>New post</h1>;`,
    "pages/api/state.js": "export default (req, res) => res.json(state);",
    "pages/api/echo.js": `export default ({ query, body, cookies, socket }, res) =>
      res.json({ query, body, cookies, address: socket.remoteAddress, polluted: "x" in {} });`,
    "pages/api/count.js": `export const config = { api: { bodyParser: false } };
      export default async (req, res) => { let size = 0; for await (const { length } of req) size += length; res.json(size); };`,
    "pages/api/throws.ts": "\n\nexport default function broken(): never {\n  throw new Error('keel cracked');\n}",
    "pages/api/reply/[how].js": `import { Readable } from "node:stream";
      import { pipeline } from "node:stream/promises";
      import { ApiError } from "skerry/server";
      const replies = {
        header: (req, res) => res.setHeader("x-echo", req.query.text).end(),
        send: (req, res) => res.send(req.query.text),
        refuse() { throw new ApiError(402, "Pay first"); },
        memory: (req, res) => res.json(process.memoryUsage().rss),
        redirect: (req, res) => res.redirect("/" + req.query.text),
        async half(req, res) { res.write("half"); await new Promise((go) => setTimeout(go, 50)); throw new Error("torn"); },
        events(req, res) {
          res.writeHead(200, { "content-type": "text/event-stream" }).write("data: 1\\n\\n");
          req.on("close", () => { state.reqClosed = true; });
          res.on("close", () => { state.resClosed = !res.writableFinished; });
        },
        wait(req, res) { state.waiting = true; res.on("close", () => { state.waiting = false; }); },
        flood(req, res) {
          state.sent = 0;
          const chunks = function* () { while (state.sent++ < 8000) yield Buffer.alloc(65536); };
          return pipeline(Readable.from(chunks()), res).catch(() => { state.floodStopped = true; });
        },
        async after(req, res) { res.end(); await new Promise((go) => setTimeout(go, 50)); state.after = req.headers["x-team"]; },
      };
      export default (req, res) => replies[req.query.how](req, res);`,
    "pages/api/boats/[id].js":
      `export const GET = async (request, { params }) => Response.json([params.id, (await params).id]);
      export const PUT = async (request) => new Response(await request.text(), { status: 201 });`,
    "pages/api/app/[...path].js": `import { Hono } from "hono";
      export default new Hono().post("/api/app/:name", async (c) => c.json([c.req.param("name"), await c.req.json()]));`,
  }, { packages: { hono: "^4.13.18" }, env: MEMORY_CAP });
});

after(async () => {
  await site.close();
  upstream.closeAllConnections();
  upstream.close();
});

const state = async () => (await site.get("/api/state")).json();
const shown = async (path, options) => JSON.parse((await site.get(path, options)).$("pre").textContent);
const post = (path, type, body) => site.get(path, { method: "POST", headers: { "content-type": type }, body });

test("a proxy drops hop-by-hop headers both ways, and says who asked", async () => {
  const headers = {
    host: "shop.test",
    connection: "close, x-private",
    "x-private": "1",
    te: "trailers",
    "x-kept": "1",
  };
  const response = await site.get("/backend/a%3Bb/%40c?x=%20", { headers });
  const { url, headers: got } = response.json();
  assert.equal(url, "/v1/a%3Bb/%40c?x=%20");
  assert.deepEqual([got["x-private"], got.te, got["x-kept"]], [undefined, undefined, "1"]);
  assert.deepEqual([got.host, got["x-forwarded-host"]], [new URL(backend).host, "shop.test"]);
  assert.equal(response.headers["proxy-authenticate"], undefined);
});

test("a proxy passes on redirects without following them, and compressed bodies readably", async () => {
  assert.equal((await site.get("/backend/moved")).headers.location, "/v1/elsewhere");
  assert.ok(!seen.includes("/v1/elsewhere"));
  assert.equal(await (await site.request("/backend/zipped")).text(), "unzipped");
});

test("a dead or silent upstream is a 502, and a loop a 508", async () => {
  assert.equal((await site.get("/dead")).status, 502);
  assert.equal((await site.get("/backend/silent")).status, 502);
  assert.equal((await site.get("/backend/loop")).status, 508);
});

test("a param cannot lead a proxy out of its destination's path", async () => {
  assert.equal((await site.get("/pick?file=../private")).status, 400);
  assert.equal((await site.get("/pick?file=a%3Fb%23")).json().url, "/v1/a%3Fb%23?file=a%3Fb%23");
  await site.get("/backend/%2e%2e/private");
  assert.ok(!seen.includes("/private"));
});

test("rewrites that point at each other end", async () => {
  assert.equal((await site.get("/ping")).status, 404);
});

test("a path that getStaticPaths left out goes on to the fallback rewrites", async () => {
  assert.equal((await site.get("/posts/new")).$("h1").textContent, "New post");
  assert.equal((await site.get("/posts/older")).json().url, "/old/older");
});

test("a data request learns of rewrites and redirects, and is never proxied", async () => {
  assert.equal((await site.get("/_next/data/b1/alias/7.json")).headers["x-nextjs-rewrite"], "/show?id=7");
  assert.deepEqual((await site.get("/_next/data/b1/old/show.json?a=1")).json(), { __redirect: "/show?a=1" });
  for (const path of ["backend/data", "api/echo"]) {
    assert.equal((await site.get(`/_next/data/b1/${path}.json`)).status, 404);
  }
  assert.ok(!seen.includes("/v1/data"));
});

test("no param turns a redirect into one to another site", async () => {
  for (
    const path of [
      "/go?to=/evil.test",
      "/go?to=%5Cevil.test",
      "/go?to=%09/evil.test",
      "/old/%2Fevil.test",
      "//evil.test/",
    ]
  ) {
    assert.equal(new URL((await site.get(path)).headers.location, site.origin).origin, site.origin, path);
  }
  assert.equal((await site.get("/team/evil.test%23")).status, 400);
  assert.equal((await site.get("/team/red")).headers.location, "https://red.site.test/?from=red");
});

test("a visitor's text cannot add a header", async () => {
  const injected = "a%0D%0Ax-injected:%201";
  const paths = [
    `/tag/${injected}`,
    `/go?to=${injected}`,
    `/api/reply/redirect?text=${injected}`,
    `/api/reply/header?text=${injected}`,
  ];
  const responses = await Promise.all(paths.map((path) => site.get(path)));
  assert.deepEqual(responses.map(({ status }) => status), [404, 307, 307, 500]);
  assert.ok(responses.every(({ headers }) => !("x-injected" in headers)));
});

test("__proto__ in a query, form, cookie or JSON changes no prototype", async () => {
  const form = await post(
    "/api/echo?__proto__=1&__proto__=2&constructor=3",
    "application/x-www-form-urlencoded",
    "__proto__[x]=1",
  );
  assert.deepEqual(form.json().query, { constructor: "3" });
  assert.equal((await post("/api/echo", "application/json", '{"__proto__":{"x":1}}')).json().polluted, false);
  assert.deepEqual((await site.get("/api/echo", { headers: { cookie: "__proto__=1" } })).json().cookies, {});
});

test("overlapping requests never see each other's query, cookies or body", async () => {
  await Promise.all(Array.from({ length: 50 }, async (_, i) => {
    const response = await site.get(`/api/echo?n=${i}`, {
      method: "POST",
      headers: { cookie: `n=${i}` },
      body: `${i}`,
    });
    const { query, cookies, body, address } = response.json();
    assert.deepEqual([query.n, cookies.n, body, address], [`${i}`, `${i}`, `${i}`, "127.0.0.1"]);
  }));
});

test("Host picks the product, and nothing else does", async () => {
  assert.equal((await shown("/show", { headers: { host: "CH.test:8080" } })).product, "ch");
  assert.equal((await shown("/show?product=ch", { headers: { "x-forwarded-host": "ch.test" } })).product, "de");
});

test("Host neither sends a middleware's rewrite to another server nor keeps it from one", async () => {
  const headers = { host: new URL(backend).host };
  assert.equal((await shown("/mw/in", { headers })).product, "de");
  const response = await site.get("/mw/out", { method: "POST", headers, body: "cargo" });
  assert.deepEqual([response.json().url, response.json().body], ["/from-middleware", "cargo"]);
});

test("a response that middleware fetched is an answer, whatever its headers say", async () => {
  assert.equal((await site.get("/mw/fetch")).text, "fetched");
});

test("middleware that returns a non-response is a 500, and failed late work is only logged", async () => {
  assert.equal((await site.get("/mw/wrong")).status, 500);
  assert.equal((await site.get("/mw/later")).status, 404);
  await eventually(() => assert.match(site.log(), /something other than a Response[^]*late work failed/));
});

test("exports named for methods answer those, and the rest get 405", async () => {
  assert.deepEqual((await site.get("/api/boats/7")).json(), ["7", "7"]);
  assert.equal((await site.get("/api/boats/7", { method: "PUT", body: "oars" })).text, "oars");
  const refused = await site.get("/api/boats/7", { method: "DELETE" });
  assert.deepEqual([refused.status, refused.headers.allow], [405, "GET, HEAD, PUT, OPTIONS"]);
});

test("a body with no type is HTML only if it starts like HTML", async () => {
  const typeOf = async (text) =>
    (await site.get(`/api/reply/send?text=${encodeURIComponent(text)}`)).headers["content-type"];
  assert.match(await typeOf("<!DOCTYPE html><p>Hi"), /^text\/html/);
  assert.match(await typeOf("Hi <script>"), /^text\/plain/);
});

test("an ApiError answers with its status and message", async () => {
  const { status, text } = await site.get("/api/reply/refuse");
  assert.deepEqual([status, text], [402, "Pay first"]);
});

test("a Hono app can be an API route", async () => {
  assert.deepEqual((await post("/api/app/ada", "application/json", "[1]")).json(), ["ada", [1]]);
});

test("a stream sees the visitor leave", async () => {
  const abort = new AbortController();
  const reader = (await site.request("/api/reply/events", { signal: abort.signal })).body.getReader();
  assert.equal(new TextDecoder().decode((await reader.read()).value), "data: 1\n\n");
  abort.abort();
  await eventually(async () => assert.ok((await state()).reqClosed && (await state()).resClosed));
});

test("a handler that has not answered yet sees the visitor leave", async () => {
  const abort = new AbortController();
  const waiting = site.request("/api/reply/wait", { signal: abort.signal }).catch(() => {});
  await eventually(async () => assert.equal((await state()).waiting, true));
  abort.abort();
  await waiting;
  await eventually(async () => assert.equal((await state()).waiting, false));
});

test("a piped stream is read no faster than the visitor reads", async () => {
  const socket = await hold("/api/reply/flood");
  let last;
  await eventually(async () => {
    const before = last;
    last = (await state()).sent;
    assert.ok(last > 0 && last === before);
  });
  assert.ok(last < 1000, `${last} chunks were made for a visitor who reads none`);
  socket.destroy();
  await eventually(async () => assert.ok((await state()).floodStopped));
});

test("a handler that throws halfway breaks its response off", async () => {
  await assert.rejects(async () => await (await site.request("/api/reply/half")).text());
});

test("req can be read after the response has gone, and res finishes for a page too", async () => {
  await site.get("/api/reply/after", { headers: { "x-team": "blue" } });
  await site.get("/show");
  await eventually(async () => assert.deepEqual([(await state()).after, (await state()).finished], ["blue", 200]));
});

test("an error is logged at its line in the source, and reaches onRequestError", async () => {
  assert.equal((await site.get("/api/throws?a=1")).status, 500);
  await eventually(() => assert.match(site.log(), /keel cracked[^]*pages[\\/]api[\\/]throws\.ts:4:/));
  const context = { routerKind: "Pages Router", routePath: "/api/throws", routeType: "route" };
  await eventually(async () => assert.deepEqual((await state()).error, ["keel cracked", "/api/throws?a=1", context]));
  assert.equal((await state()).registered, true);
});

test("an oversized URL, header, query or form is refused", async () => {
  assert.ok([414, 431].includes((await site.get(`/${"a".repeat(LIMITS.url)}`)).status));
  // Node may close the connection on the unread rest before its answer is read.
  const crowded = await site.get("/show", { headers: { cookie: "a".repeat(LIMITS.headers) } }).catch((error) => error);
  assert.ok([400, 431, "ECONNRESET"].includes(crowded.status ?? crowded.code));
  assert.equal((await site.get(`/show?${"a&".repeat(LIMITS.queryKeys)}a`)).status, 400);
  assert.equal(
    (await post("/api/echo", "application/x-www-form-urlencoded", "a&".repeat(LIMITS.queryKeys + 1))).status,
    413,
  );
});

test("a body over its limit is refused before it has all been sent", async () => {
  for (const [path, limit] of [["/api/echo", LIMITS.body], ["/mw/read", LIMITS.middlewareBody]]) {
    const socket = await hold(path, "POST");
    const answer = once(socket.resume(), "data");
    socket.write(
      Buffer.concat([Buffer.from(`${(limit + 1).toString(16)}\r\n`), Buffer.alloc(limit + 1), Buffer.from("\r\n")]),
    );
    assert.match(String(await answer), /^HTTP\/1\.1 413/, path);
    socket.destroy();
  }
});

test("uploads that middleware does not read pass it without being held in memory", async () => {
  const megabyte = Buffer.alloc(2 ** 20);
  const sockets = await Promise.all([1, 2, 3, 4].map(() => hold("/api/count", "POST")));
  for (const socket of sockets) {
    socket.write(`${(100 * megabyte.length).toString(16)}\r\n`);
    for (let i = 0; i < 100; i++) await new Promise((resolve) => socket.write(megabyte, resolve));
  }
  // Buffers lie outside the heap that the cap holds, so the process is weighed while all 400 MB are under way.
  const rss = (await site.get("/api/reply/memory")).json();
  assert.ok(rss < MEMORY_CAP_BYTES, `the server holds ${rss >> 20} MB`);
  for (const socket of sockets) {
    let answer = "";
    socket.on("data", (bytes) => answer += bytes).resume().write("\r\n0\r\n\r\n");
    await eventually(() => assert.match(answer, /\b104857600\b/));
    socket.destroy();
  }
});

test("the runtime config is read when the server starts", async () => {
  assert.deepEqual([(await shown("/show")).stage, (await shown("/show")).folder], ["staging", site.dir]);
  site.write(".env", "STAGE=production");
  await site.restart();
  assert.equal((await shown("/show")).stage, "production");
});

/** Starts a request on a connection of its own, and reads nothing. A POST is left open for chunks. */
async function hold(path, method = "GET") {
  const socket = connect(site.port, "127.0.0.1").pause().on("error", () => {});
  await once(socket, "connect");
  socket.write(
    `${method} ${path} HTTP/1.1\r\nhost: a\r\n${method === "POST" ? "transfer-encoding: chunked\r\n" : ""}\r\n`,
  );
  return socket;
}

import assert from "node:assert/strict";
import { once } from "node:events";
import { Agent, createServer, request } from "node:http";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { networkInterfaces } from "node:os";
import { after, before, describe, test } from "node:test";
import { deflateSync } from "node:zlib";
import { ARTICLES, publish } from "../support/articles.ts";
import { type App, cliCommand, eventually, RUNTIMES, serveApp, type Server, writeApp } from "../support/index.ts";

const LARGE = 3_000_000;
let app: App;
let ws;

/** The server behind the app's rewrite. It never answers /held, and notes when that is given up. */
const held = { asked: 0, left: 0 };
const backend = createServer((req, res) => {
  if (req.url === "/held") return held.asked++, res.on("close", () => held.left++);
  const body = deflateSync("Slack water");
  res.writeHead(200, { "content-encoding": "deflate", "content-length": body.length }).end(body);
});

before(async () => {
  await once(backend.listen(0, "127.0.0.1"), "listening");
  app = writeApp({
    ...ARTICLES,
    "next.config.js": `module.exports = {
      generateBuildId: () => "b1",
      rewrites: () => [{ source: "/back/:path*", destination: "http://127.0.0.1:${backend.address().port}/:path*" }],
    };`,
    "middleware.js": `export const config = { matcher: ["/healthz", "/back/shut"] };
      export const middleware = () => new Response("No", { status: 401 });`,
    "pages/user/[id].js": `export const getServerSideProps = () => ({ props: {} });
      export default () => <p>{"Hello ".repeat(500)}</p>;`,
    "pages/api/echo.js": "export default (req, res) => res.json(req.body);",
    "pages/api/slow.js": "export default (req, res) => void setTimeout(() => res.end('late'), req.query.ms);",
    "pages/api/events.js": `export default async function (req, res) {
      await null;
      res.setHeader("content-type", "text/event-stream");
      for (;; await new Promise((resolve) => setTimeout(resolve, 100))) res.write("data: tick\\n\\n");
    }`,
    "public/large.bin": new Uint8Array(LARGE).map((_, i) => i),
  }, { packages: { "socket.io": "^4.8.0", "socket.io-client": "^4.8.0", "ws": "^8.18.0" } });
  await app.build();
  ws = createRequire(`${app.dir}/`)("ws");
  const sockets = new ws.WebSocketServer({ server: backend, handleProtocols: (offered) => [...offered].at(-1) });
  sockets.on("connection", (socket, { url, headers }) => {
    socket.send(`${url} ${headers.cookie}`);
    socket.on(
      "message",
      (data, binary) => `${data}` === "bye" ? socket.close(4001, "Done") : socket.send(data, { binary }),
    );
  });
});
after(() => {
  backend.close().closeAllConnections();
  app.remove(".");
});

const linesOf = (server: Server) =>
  server.log().split("\n").filter((line) => line[0] === "{").map((line) => JSON.parse(line));

/** A WebSocket that keeps what it hears. */
async function openSocket({ port }: Server, path: string) {
  const socket = new ws.WebSocket(`ws://127.0.0.1:${port}${path}`, ["old", "new"], { headers: { cookie: "a=1" } });
  const heard: unknown[] = [];
  socket.on("message", (data, isBinary) => heard.push(isBinary ? [...data] : `${data}`));
  const closed = new Promise((resolve) => socket.on("close", (code, reason) => resolve([code, `${reason}`])));
  await once(socket, "open");
  return { socket, heard, closed };
}

for (const runtime of RUNTIMES) {
  describe(`a server on ${runtime}`, () => {
    let server: Server;
    before(async () => {
      server = await serveApp(app, { runtime, flags: "--log json --health /healthz --drainDelay 1500" });
    });
    after(() => server.close());

    test("logs a line a request, with nothing of its query, cookies or headers", async () => {
      publish(app, runtime, { text: "New", revalidate: 1 });
      await server.get("/user/7?token=secret", { headers: { cookie: "id=secret", authorization: "secret" } });
      await server.get(`/${runtime}`);
      await server.get("/built");
      await server.get("/no/such%0a{}/page", { method: "POST" });
      await server.get("/healthz");
      await eventually(() => assert.equal(linesOf(server).length, 4));
      assert.deepEqual(linesOf(server).map(({ method, route, status, cache }) => [method, route, status, cache]), [
        ["GET", "/user/[id]", 200, null],
        ["GET", "/[name]", 200, "MISS"],
        ["GET", "/[name]", 200, "HIT"],
        ["POST", null, 404, null],
      ]);
      assert.deepEqual([linesOf(server)[0].path, typeof linesOf(server)[0].ms], ["/user/7", "number"]);
      assert.doesNotMatch(server.log(), /secret/);
      await eventually(async () => {
        await server.get(`/${runtime}`);
        assert.ok(linesOf(server).some(({ cache }) => cache === "STALE"));
      });
    });

    test("answers its health check ahead of middleware", async () => {
      const { status, json, headers } = await server.get("/healthz?probe=1");
      assert.deepEqual([status, headers["cache-control"]], [200, "no-store"]);
      assert.deepEqual(json(), { status: "ok", buildId: "b1", store: "ok" });
    });

    test("gives HEAD the headers of GET, and a 304 its ETag and Vary", async () => {
      const names = ["content-type", "content-length", "content-encoding", "etag", "vary", "cache-control"];
      for (const path of ["/user/7", "/built", "/api/echo", "/large.bin"]) {
        for (const encoding of ["identity", "gzip"]) {
          const headers = { "accept-encoding": encoding };
          const [got, head] = [
            await server.get(path, { headers }),
            await server.get(path, { headers, method: "HEAD" }),
          ];
          for (const name of names) assert.equal(head.headers[name], got.headers[name], `${name} of ${path}`);
          const known = await server.get(path, { headers: { ...headers, "if-none-match": got.headers.etag } });
          assert.deepEqual([known.status, known.headers.etag, known.headers.vary], [
            304,
            got.headers.etag,
            got.headers.vary,
          ]);
        }
      }
    });

    test("obeys If-Match and If-Unmodified-Since", async () => {
      for (const path of ["/user/7", "/built", "/large.bin"]) {
        const { etag } = (await server.get(path)).headers;
        const statusWith = async (tag) => (await server.get(path, { headers: { "if-match": tag } })).status;
        assert.deepEqual(await Promise.all([etag, `"a", ${etag}`, "*", '"a"', `W/${etag}`].map(statusWith)), [
          200,
          200,
          200,
          412,
          412,
        ]);
      }
      const since = { "if-unmodified-since": new Date(0).toUTCString() };
      assert.equal((await server.get("/large.bin", { headers: since })).status, 412);
    });

    test("gives a streamed file its length", async () => {
      const whole = await server.get("/large.bin");
      assert.deepEqual([whole.headers["content-length"], whole.bytes.length], [`${LARGE}`, LARGE]);
      const part = await server.get("/large.bin", { headers: { range: "bytes=1000-1999999" } });
      assert.deepEqual([part.status, part.headers["content-length"]], [206, "1999000"]);
      assert.equal(part.headers["content-range"], `bytes 1000-1999999/${LARGE}`);
      assert.ok(whole.bytes.subarray(1000, 2_000_000).equals(part.bytes));
    });

    test("passes on another server's bytes as they are, and a visitor's leaving", async () => {
      const { headers, bytes } = await server.get("/back/deflated");
      assert.deepEqual([headers["content-encoding"], [...bytes]], ["deflate", [...deflateSync("Slack water")]]);
      const { asked, left } = held;
      const visitor = request(`${server.origin}/back/held`, { agent: false }).on("error", () => {}).end();
      await eventually(() => assert.equal(held.asked, asked + 1));
      visitor.destroy();
      await eventually(() => assert.equal(held.left, left + 1));
    });

    test("passes on a WebSocket, unless middleware refuses it", async () => {
      const { socket, heard, closed } = await openSocket(server, "/back/chat?room=1");
      assert.equal(socket.protocol, "new");
      for (const message of ["Ahoy", new Uint8Array([0, 255]), "bye"]) socket.send(message);
      assert.deepEqual(await closed, [4001, "Done"]);
      assert.deepEqual(heard, ["/chat?room=1 a=1", "Ahoy", [0, 255]]);
      await assert.rejects(openSocket(server, "/back/shut"), /401/);
    });

    // Deno's server itself refuses one that comes with a body.
    if (runtime !== "deno") {
      test("passes over an offer of HTTP/2", async () => {
        const socket = connect(server.port, "127.0.0.1");
        let answer = "";
        socket.on("data", (chunk) => answer += chunk);
        socket.write(
          "POST /api/echo HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: h2c\r\nContent-Length: 4\r\n\r\nOban",
        );
        await eventually(() => assert.match(answer, /^HTTP\/1.1 200.*"Oban"/s)).finally(() => socket.destroy());
      });
    }

    test("fails its health check while it drains, and is not held by event streams or WebSockets", async () => {
      const events = (await server.request("/api/events")).text();
      const { closed } = await openSocket(server, "/back/chat");
      const exit = server.signal("SIGTERM");
      await eventually(async () => assert.equal((await server.get("/healthz")).json().status, "draining"));
      assert.equal((await server.get("/healthz")).status, 503);
      const { status, headers } = await server.get("/built", { headers: { connection: "keep-alive" } });
      assert.deepEqual([status, headers.connection], [200, "close"]);
      assert.match(await events, /^(data: tick\n\n)+$/);
      await closed;
      assert.equal(await exit, 0);
      assert.doesNotMatch(server.log(), /still open|rror/);
    });
  });
}

test("a text log keeps a visitor's bytes to one field of one line", async () => {
  await using server = await serveApp(app, { runtime: "deno", env: { SKERRY_LOG: "text" } });
  const socket = connect(server.port, "127.0.0.1");
  socket.write("GET /user/a%0Ab\u2028\u0085c?d HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n");
  await once(socket.resume(), "close");
  const line = /^\S+Z GET \/user\/a%0Ab%[%\w]+c 200 [\d.]+ms route=\/user\/\[id\] cache=-$/m;
  await eventually(() => assert.match(server.log(), line));
});

test("an idle connection is closed after the keep-alive timeout, which does not cut off a slow route", async () => {
  await Promise.all((["node", "bun"] as const).map(async (runtime) => {
    await using server = await serveApp(app, { runtime, env: { KEEP_ALIVE_TIMEOUT: "1000" } });
    const agent = new Agent({ keepAlive: true });
    const slow = request(`${server.origin}/api/slow?ms=5000`, { agent }).end();
    const answered = once(slow, "response");
    const idle = connect(server.port, "127.0.0.1");
    idle.write("GET /built HTTP/1.1\r\nHost: a\r\n\r\n");
    await once(idle.resume(), "close", { signal: AbortSignal.timeout(20_000) });
    assert.equal((await answered)[0].statusCode, 200);
    agent.destroy();
  }));
});

const hasIpv6 = Object.values(networkInterfaces()).flat().some((entry) => entry?.address === "::1");

test("without a hostname, each runtime listens on IPv4 and IPv6", { skip: !hasIpv6 }, async () => {
  for (const runtime of RUNTIMES) {
    await using server = await serveApp(app, { command: `${cliCommand(runtime)} start` });
    for (const host of ["127.0.0.1", "[::1]"]) {
      assert.match(await (await fetch(`http://${host}:${server.port}/built`)).text(), /From the build/);
    }
  }
});

test("a value that a flag cannot take is refused", async () => {
  for (const flag of ["--log xml", "--health healthz", "--workers 0", "--keepAliveTimeout soon"]) {
    const { code, output } = await app.cli(`start ${flag}`);
    assert.equal(code, 1);
    assert.match(output, new RegExp(`^error: ${flag.split(" ")[0]} must be .*, but is "${flag.split(" ")[1]}"`));
  }
});

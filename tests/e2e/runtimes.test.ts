import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { after, before, test } from "node:test";
import { type App, eventually, RUNTIMES, serveApp, writeApp } from "../support/index.ts";

/** Longer than the 10 s after which Bun cuts a quiet connection by default. */
const QUIET_MS = 13_000;
let app: App;

before(async () => {
  app = writeApp({
    "pages/index.js": `export const getServerSideProps = async ({ query }) => {
        console.log("began");
        await new Promise((resolve) => setTimeout(resolve, query.wait ?? 0));
        return { props: {} };
      };
      export default () => <h1>{"Done ".repeat(500)}</h1>;`,
    "pages/stray.js": `export const getServerSideProps = () => {
        Promise.reject(new Error("nobody caught this"));
        setTimeout(() => { throw new Error("nor this"); });
        return { props: {} };
      };
      export default () => <h1>Stray</h1>;`,
    "pages/api/quiet.js": `export default (req, res) => {
        res.write("first ");
        setTimeout(() => res.end("last"), req.query.wait);
      };`,
    "pages/api/teapot.js": 'export default (req, res) => res.writeHead(418, "Short and stout").end();',
    "pages/api/peer.js": "export default (req, res) => res.send(req.socket.remoteAddress);",
    "pages/api/left.js": `export default (req, res) => {
        res.on("close", () => console.log(req.query.name, res.writableEnded ? "finished" : "vanished"));
        if (req.query.name === "stays") res.end("bye");
        else res.write("hello");
      };`,
    "next.config.js": "module.exports = { compress: false };",
  });
  await app.build();
});
after(() => app.remove("."));

for (const runtime of RUNTIMES) {
  test(`on ${runtime}, SIGTERM lets requests finish, takes no new ones, then ends the process`, async () => {
    await using server = await serveApp(app, { runtime });
    await (await server.request("/api/peer")).text();
    const stream = await server.request("/api/quiet?wait=1500");
    const page = server.request("/?wait=1500");
    await eventually(() => assert.match(server.log(), /began/));
    const exit = server.signal("SIGTERM");
    await eventually(() => assert.rejects(server.get("/api/peer")));
    assert.match(await (await page).text(), /Done/);
    assert.equal(await stream.text(), "first last");
    assert.equal(await exit, 0);
    assert.doesNotMatch(server.log(), /still open/);
  });

  test(`on ${runtime}, the server outlives stray errors, knows its peers and compresses nothing unasked`, async () => {
    await using server = await serveApp(app, { runtime });
    await server.get("/stray");
    for (const message of [/nobody caught this/, /nor this/]) {
      await eventually(() => assert.match(server.log(), message));
    }
    assert.equal((await server.get("/api/peer")).text, "127.0.0.1");
    const { headers } = await server.get("/", { headers: { "accept-encoding": "gzip, br" } });
    assert.equal(headers["content-encoding"], undefined);
    assert.equal((await server.get("/%E0%A4%A")).status, 400);
  });

  test(`on ${runtime}, a visitor who leaves is told apart from one who was answered`, async () => {
    await using server = await serveApp(app, { runtime });
    await server.get("/api/left?name=stays");
    await (await server.request("/api/left?name=leaves")).body!.cancel();
    await eventually(() => assert.match(server.log(), /leaves vanished/));
    assert.deepEqual(server.log().match(/stays \w+/g), ["stays finished"]);
  });
}

test("on Node, the status text is the app's, or the reason for a refusal", async () => {
  await using server = await serveApp(app, { runtime: "node" });
  // Not every runtime's `fetch` passes the text on.
  async function statusLine(body: string): Promise<string> {
    const socket = connect(Number(new URL(server.origin).port), "127.0.0.1");
    socket.write(
      `POST /api/teapot HTTP/1.1\r\nhost: n\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n${body}`,
    );
    const [start] = await once(socket, "data");
    socket.destroy();
    return `${start}`.split("\r")[0];
  }
  assert.equal(await statusLine("{}"), "HTTP/1.1 418 Short and stout");
  assert.equal(await statusLine("{"), "HTTP/1.1 400 Invalid JSON");
});

test("on Bun, neither a quiet stream nor a slow page is cut off", async () => {
  await using server = await serveApp(app, { runtime: "bun" });
  const [stream, page] = await Promise.all(
    [`/api/quiet?wait=${QUIET_MS}`, `/?wait=${QUIET_MS}`].map((path) => server.get(path)),
  );
  assert.deepEqual([stream.text, page.status], ["first last", 200]);
});

/**
 * Serves an app to ordinary, slow, vanishing and malformed clients on loopback, and fails if the server ends, gives an
 * ordinary client a wrong answer, or keeps growing. Usage: soak.ts [--seconds 600] [--runtime bun]
 * @module
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { buildSite, type Runtime } from "./support/index.ts";

const SAMPLES = 40;
/** How much more the last quarter of the run may need than the second. */
const GROWTH = 1.03;
/** More than the page cache keeps in memory. On a slow machine the clients would take half the run to fill it. */
const PAGES_FIRST = 8000;

const { values } = parseArgs({
  options: { seconds: { type: "string", default: "600" }, runtime: { type: "string", default: "bun" } },
});

const LIST = "const list = Array.from({ length: 200 }, (_, i) => <li key={i}>Skerry number {i}</li>);";
await using site = await buildSite({
  "middleware.js": 'export const config = { matcher: "/api/:path*" }; export default () => {};',
  "public/film.mp4": randomBytes(4_000_000),
  "pages/index.js":
    `${LIST} export const getServerSideProps = ({ query }) => ({ props: { query } }); export default () => <ul>{list}</ul>;`,
  "pages/cached/[id].js": `${LIST}
    export const getStaticPaths = () => ({ paths: [], fallback: "blocking" });
    export const getStaticProps = ({ params }) => params.id.length > 6 ? { notFound: true } : { props: {}, revalidate: 1 };
    export default () => <ul>{list}</ul>;`,
  "pages/streamed.js": `import { Suspense, use } from "react"; ${LIST}
    export const getServerSideProps = () => ({ props: { late: new Promise((resolve) => setTimeout(resolve, 50, "late")) } });
    const Late = ({ late }) => <ul title={use(late)}>{list}</ul>;
    export default ({ late }) => <Suspense fallback="Waiting"><Late late={late} /></Suspense>;`,
  "pages/api/echo.js": "export default (req, res) => res.json({ body: req.body });",
  "pages/api/events.js": `export default (req, res) => {
    const timer = setInterval(() => res.write("data: tick\\n\\n"), 10);
    res.writeHead(200, { "content-type": "text/event-stream" }).on("close", () => clearInterval(timer));
  };`,
}, { runtime: values.runtime as Runtime });

const pick = <T>(items: T[]): T => items[randomInt(items.length)];
const head = (line: string, ...fields: string[]) =>
  [`${line} HTTP/1.1`, "Host: localhost", ...fields, "", ""].join("\r\n");
const anyPage = () =>
  pick([`/?n=${randomInt(1e6)}`, `/cached/${randomInt(50)}`, `/cached/${randomInt(1e6)}`, "/streamed"]);
const upload = (length: number) =>
  head("POST /api/echo", "Content-Type: application/json", `Content-Length: ${length}`);

const MALFORMED = [
  () => randomBytes(200),
  () => head("GET /%E0%A4%A"),
  () => head(`GET /${"a".repeat(70_000)}`),
  () => head(`GET /?${"a=1&".repeat(3000)}`),
  () => head("GET /", `Cookie: __prerender_bypass=1.${randomBytes(60).toString("base64url")}; %=%`),
  () => head("GET /film.mp4", "Range: bytes=9-2,-,x"),
  () => head(`GET /cached/${randomBytes(20).toString("hex")}`),
  () => "GET / HTTP/1.1\r\nHost: [\r\n\r\n",
  () => `${upload(9)}{"a":::::`,
  () => `${head("POST /api/echo", "Transfer-Encoding: chunked")}zz\r\n`,
  () => upload(2e6) + " ".repeat(2e6),
];

async function withSocket(talk: (socket: Socket) => Promise<unknown>): Promise<void> {
  // The server may hang up on these clients, as it sees fit.
  const socket = connect(site.port, "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  await talk(socket).finally(() => socket.destroy());
}

const CLIENTS: Record<string, [count: number, visit: () => Promise<void>]> = {
  ordinary: [4, async () => {
    const response = await site.request(anyPage(), {
      headers: { "accept-encoding": pick(["br", "gzip", "identity"]) },
    });
    assert.equal(response.status, 200);
    assert.match(await response.text(), /Skerry number (<!-- -->)?199/);
  }],
  slow: [20, () =>
    withSocket(async (socket) => {
      const text = pick([head(`GET ${anyPage()}`), head("GET /film.mp4"), `${upload(7)}{"a":1}`]);
      for (const piece of text.match(/.{1,8}/gs)!) await sleep(100, socket.write(piece));
      await sleep(randomInt(3000));
    })],
  vanishing: [4, () =>
    withSocket((socket) => {
      const path = pick([anyPage(), "/streamed", "/film.mp4", "/api/events"]);
      socket.write(pick([head(`GET ${path}`, "Accept-Encoding: br"), head(`GET ${path}`), `${upload(5000)}{"a`]));
      return sleep(randomInt(60));
    })],
  malformed: [2, () => withSocket((socket) => sleep(30, socket.resume().write(pick(MALFORMED)())))],
};

const visits: Record<string, number> = {};
const megabytes: number[] = [];
let running = true;

async function sample(): Promise<void> {
  while (running && megabytes.length < SAMPLES) {
    await sleep(Number(values.seconds) * 1000 / SAMPLES);
    megabytes.push(
      Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", `${site.pid()}`], { encoding: "utf8" })) / 1024),
    );
    if (megabytes.length % 4 === 0) console.log(`${megabytes.length / SAMPLES * 100}%: ${megabytes.at(-1)} MB`, visits);
  }
  running = false;
}

try {
  await Promise.all(Array.from({ length: 8 }, async (_, first) => {
    for (let id = first; id < PAGES_FIRST; id += 8) {
      await site.get(`/cached/${id}`, { headers: { "accept-encoding": pick(["br", "gzip"]) } });
    }
  }));
  await Promise.all([
    sample(),
    ...Object.entries(CLIENTS).flatMap(([kind, [count, visit]]) =>
      Array.from({ length: count }, async () => {
        for (visits[kind] ??= 0; running; visits[kind]++) await visit();
      })
    ),
  ]);
} finally {
  running = false;
  console.log(`The server's log (${site.log().length} characters) ends:\n${site.log().slice(-2000)}`);
}

const medianOf = (quarter: number) =>
  megabytes.slice(quarter * SAMPLES / 4, (quarter + 1) * SAMPLES / 4).sort((a, b) => a - b)[SAMPLES / 8];
const [settled, last] = [medianOf(1), medianOf(3)];
assert.doesNotMatch(site.log(), /Uncaught|Unhandled/);
assert.ok(last <= settled * GROWTH, `Memory grew from ${settled} to ${last} MB.`);
assert.equal(await site.signal("SIGTERM"), 0);
console.log(`No crash on ${values.runtime}. Memory: ${settled} MB in the second quarter, ${last} MB in the last.`);

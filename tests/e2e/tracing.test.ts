import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { after, before, test } from "node:test";
import { gunzipSync } from "node:zlib";
import { buildSite, eventually, RUNTIMES, serveApp, writeApp } from "../support/index.ts";

const TRACE = "0af7651916cd43dd8448eb211c80319c";
const PARENT = "b7ad6b7169203331";

/** Takes whatever is posted, and stands for the server behind a rewrite. */
const posted: string[] = [];
const collector = createServer(async (req, res) => {
  const body = await buffer(req);
  if (req.method === "POST") posted.push(`${req.headers["content-encoding"] === "gzip" ? gunzipSync(body) : body}`);
  res.writeHead(200, { "access-control-allow-origin": "*", "access-control-allow-headers": "*" });
  res.end(JSON.stringify({ traceparent: req.headers.traceparent }));
});
let address: string;
before(async () => {
  await once(collector.listen(0, "127.0.0.1"), "listening");
  address = `127.0.0.1:${collector.address().port}`;
});
after(() => collector.close().closeAllConnections());

const PAGES = {
  "middleware.js": 'export const config = { matcher: "/tides/:name" };\nexport function middleware() {}',
  "pages/tides/[name].js": `export async function getServerSideProps({ params }) {
      if (params.name === "broken") throw new Error("No tide table");
      return { props: {} };
    }
    export default () => <button onClick={() => { throw new Error("No boat"); }}>Sail</button>;`,
  "pages/api/wind.js": `export default async function (req, res) {
      if (req.query.fail) throw new Error("No wind");
      if (req.query.revalidate) await res.revalidate("/chart");
      res.json({});
    }`,
  "pages/chart.js": "export const getStaticProps = () => ({ props: {} });\nexport default () => <p>Chart</p>;",
};

function spansOf(traceId: string) {
  return posted.flatMap((text) => JSON.parse(text).resourceSpans ?? []).flatMap(({ scopeSpans }) => scopeSpans)
    .flatMap(({ spans }) => spans).filter((span) => span.traceId === traceId).map((span) => ({
      ...span,
      ...Object.fromEntries(span.attributes.map(({ key, value }) => [key, Object.values(value)[0]])),
    }));
}

/** The spans of a trace as sorted lines of "parent > child". */
function treeOf(traceId: string): string[] {
  const spans = spansOf(traceId);
  const nameOf = (id: string) => spans.find(({ spanId }) => spanId === id)?.name ?? id;
  return spans.map(({ name, parentSpanId }) => `${nameOf(parentSpanId)} > ${name}`).sort();
}

test("@vercel/otel gets the spans that Next.js would make, and those of widgets and regeneration", async () => {
  const peers = ["api-logs", "instrumentation", "resources", "sdk-logs", "sdk-metrics", "sdk-trace-base"];
  using app = writeApp({
    ...PAGES,
    "instrumentation.js": `import { registerOTel } from "@vercel/otel";
      export const register = () => registerOTel({ serviceName: "harbour" });`,
    "next.config.js": `module.exports = {
      experimental: { clientTraceMetadata: ["traceparent"] },
      rewrites: () => [{ source: "/other", destination: "http://${address}/" }],
    };`,
    "widgets/weather.js": `import { defineWidget } from "skerry/widget";
      export default defineWidget({
        stream: true,
        load: ({ fetch }) => new Promise((resolve) => setTimeout(resolve, 100)).then(() => fetch("/api/wind")).then(() => 1),
        component: () => <p>Fair</p>,
      });`,
    "pages/weather.js": `import Weather from "../widgets/weather.js";
      export const getServerSideProps = () => ({ props: {} });
      export default () => <Weather />;`,
  }, {
    packages: {
      "@vercel/otel": "^2.1.0",
      "@opentelemetry/api": "^1.9.0",
      ...Object.fromEntries(peers.map((name) => [`@opentelemetry/${name}`, "*"])),
    },
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: `http://${address}`, OTEL_EXPORTER_OTLP_PROTOCOL: "http/json" },
  });
  await app.build();
  for (const runtime of RUNTIMES) {
    posted.length = 0;
    await using server = await serveApp(app, { runtime, flags: "--log json" });
    const paths = [
      "/tides/oban?a=1",
      "/tides/broken",
      "/api/wind?fail=1",
      "/api/wind?revalidate=1",
      "/weather",
      "/other",
    ];
    const [page, broken, failed, revalidated, streamed, proxied] = paths.map((_, i) => `${i + 1}${TRACE.slice(1)}`);
    const answers = [];
    for (const [i, path] of paths.entries()) {
      const headers = { "traceparent": `00-${i + 1}${TRACE.slice(1)}-${PARENT}-01`, "user-agent": "Mozilla/5.0" };
      answers.push(await server.get(path, { headers }));
    }
    // A server that stops sends what its provider was holding.
    assert.equal(await server.signal("SIGTERM"), 0);

    assert.deepEqual(treeOf(page), [
      "GET /tides/[name] > getServerSideProps /tides/[name]",
      "GET /tides/[name] > middleware GET",
      "GET /tides/[name] > render route (pages) /tides/[name]",
      "GET /tides/[name] > resolve page components",
      "GET /tides/[name] > start response",
      `${PARENT} > GET /tides/[name]`,
    ]);
    const root = spansOf(page).find(({ parentSpanId }) => parentSpanId === PARENT);
    assert.deepEqual(
      ["next.span_type", "http.method", "http.target", "http.route", "next.route", "http.status_code"].map((key) =>
        `${root[key]}`
      ),
      ["BaseServer.handleRequest", "GET", "/tides/oban?a=1", "/tides/[name]", "/tides/[name]", "200"],
    );
    assert.match(answers[0].$("meta[name=traceparent]").getAttribute("content"), new RegExp(`^00-${page}-`));
    assert.match(server.log(), new RegExp(`"path":"/tides/oban".*"traceId":"${page}"`));

    const exceptionsOf = (id: string) =>
      spansOf(id).filter(({ events }) => events?.length).map(({ name, status }) => [name, status.message]);
    assert.deepEqual(exceptionsOf(broken), [["getServerSideProps /tides/[name]", "No tide table"]]);
    assert.deepEqual(exceptionsOf(failed), [["executing api route (pages) /api/wind", "No wind"]]);
    assert.deepEqual(treeOf(revalidated).filter((line) => line.includes("/chart")), [
      "executing api route (pages) /api/wind > regenerate /chart",
      "regenerate /chart > getStaticProps /chart",
      "regenerate /chart > render route (pages) /chart",
    ]);
    assert.ok(treeOf(streamed).includes("widget weather > GET /api/wind"), treeOf(streamed).join("\n"));
    const endOf = (name: string) => Number(spansOf(streamed).find((span) => span.name === name).endTimeUnixNano);
    assert.ok(endOf("GET /weather") > endOf("widget weather") - 5e6, "the request's span ended before its stream");
    assert.equal(
      answers[5].json().traceparent,
      `00-${proxied}-${spansOf(proxied).find(({ name }) => name === "GET").spanId}-01`,
    );
  }
});

test("@sentry/nextjs delivers traces and errors from the server and the browser", async () => {
  posted.length = 0;
  const init = `Sentry.init({ dsn: "http://key@${address}/1", tracesSampleRate: 1 })`;
  await using site = await buildSite({
    ...PAGES,
    "next.config.js": `const { withSentryConfig } = require("@sentry/nextjs/config");
      module.exports = withSentryConfig({}, { telemetry: false, sourcemaps: { disable: true } });`,
    "instrumentation.js": `import * as Sentry from "@sentry/nextjs";
      export const register = () => void ${init};
      export const onRequestError = Sentry.captureRequestError;`,
    "instrumentation-client.js": `import * as Sentry from "@sentry/nextjs";\n${init};`,
  }, { packages: { "@sentry/nextjs": "^11.27.0" }, runtime: "node" });
  const page = await site.open("/tides/oban", { waitUntil: "load" });
  await site.get("/tides/broken");
  await site.get("/api/wind?fail=1");

  const items = () => posted.flatMap((text) => text.split("\n")).filter(Boolean).map((line) => JSON.parse(line));
  const errors = () => items().flatMap((item) => item.exception?.values.map(({ value }) => value) ?? []);
  const spans = () => items().flatMap((item) => item.items ?? []);
  await eventually(async () => {
    await page.click("button");
    assert.deepEqual([...new Set(errors())].sort(), ["No boat", "No tide table", "No wind"]);
  }, 30_000);
  await eventually(() => {
    const load = spans().find((span) => span.attributes?.["sentry.op"]?.value === "pageload");
    assert.equal(load?.name, "/tides/[name]");
    const names = spans().filter((span) => span.trace_id === load.trace_id).map(({ name }) => name);
    for (const name of ["GET /tides/[name]", "getServerSideProps /tides/[name]"]) {
      assert.ok(names.includes(name), names.join());
    }
    assert.ok(spans().some(({ name }) => name === "GET /api/wind"));
  }, 30_000);
});

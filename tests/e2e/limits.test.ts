// The limits on the server's own work, met with its heap capped. Those on requests are in pipeline.test.ts.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { MAX_PROPS_DEPTH, MAX_PROPS_SIZE } from "../../src/shared/props/codec.ts";
import { buildSite, eventually, MEMORY_CAP, MEMORY_CAP_BYTES } from "../support/index.ts";

const PAGE_BYTES = 2 ** 20;
const hydrating = (getProps) =>
  `export const config = { hydrate: "page" };
  export const getServerSideProps = ${getProps};
  export default () => <h1>Sent</h1>;`;

let site;
before(async () => {
  site = await buildSite({
    "pages/index.js": `import Link from "next/link"; export default () => <Link href="/hop/0">Go</Link>;`,
    "pages/long.js": hydrating(`({ query }) => ({ props: { text: "a".repeat(query.size) } })`),
    "pages/deep.js": hydrating(`({ query }) => {
      let nest = 1;
      for (let i = 0; i < query.depth; i++) nest = { nest };
      return { props: { nest } };
    }`),
    // Written out as JSON, these 60 objects would be 2 ** 60.
    "pages/shared.js": hydrating(`() => {
      let tree = {};
      for (let i = 0; i < 60; i++) tree = { left: tree, right: tree };
      return { props: { tree } };
    }`),
    "pages/hop/[n].js": hydrating(
      `({ params }) => ({ redirect: { destination: "/hop/" + (+params.n + 1), permanent: false } })`,
    ),
    "pages/cached/[id].js": `export const getStaticPaths = () => ({ paths: [], fallback: "blocking" });
      export const getStaticProps = ({ params }) => ({ props: params });
      export default ({ id }) => <p>{id.padEnd(${PAGE_BYTES}, ".")}</p>;`,
    "pages/api/memory.js": `export default (req, res) => res.json(process.memoryUsage().rss);`,
  }, { env: { ...MEMORY_CAP, SKERRY_CACHE: "memory" } });
});
after(() => site.close());

test("the page cache lets go of old pages, however many are asked for", async () => {
  for (let id = 0; id < 3 * MEMORY_CAP_BYTES / PAGE_BYTES; id++) {
    assert.ok((await (await site.request(`/cached/${id}`)).arrayBuffer()).byteLength > PAGE_BYTES);
  }
  const rss = (await site.get("/api/memory")).json();
  assert.ok(rss < 1.5 * MEMORY_CAP_BYTES, `the server holds ${rss >> 20} MB`);
});

test("props just under the size limit are sent, and longer ones are a 500 whose log names the page", async () => {
  const sent = await site.request(`/long?size=${MAX_PROPS_SIZE - 100}`);
  assert.deepEqual([sent.status, (await sent.text()).length > MAX_PROPS_SIZE - 100], [200, true]);
  assert.equal((await site.get(`/long?size=${MAX_PROPS_SIZE}`)).status, 500);
  await eventually(() => assert.match(site.log(), /\/long: its props are \d+ characters, over the limit/));
});

test("props within the depth limit are sent, and deeper ones are a 500 and no stack overflow", async () => {
  assert.equal((await site.get(`/deep?depth=${MAX_PROPS_DEPTH - 1}`)).status, 200);
  for (const depth of [MAX_PROPS_DEPTH + 1, 1_000_000]) {
    assert.equal((await site.get(`/deep?depth=${depth}`)).status, 500);
  }
  await eventually(() => assert.match(site.log(), /\/deep: cannot send .* nested more than 200 levels deep/));
  assert.doesNotMatch(site.log(), /call stack/);
});

test("props that share objects are sent once each", async () => {
  const { status, text } = await site.get("/shared");
  assert.deepEqual([status, text.length < 10_000], [200, true]);
});

test("the router leaves an endless chain of redirects to the browser, which ends it", async () => {
  const page = await site.open("/");
  const failure = page.waitForEvent("requestfailed");
  await page.click("a");
  assert.equal((await failure).failure().errorText, "net::ERR_TOO_MANY_REDIRECTS");
  assert.ok(page.requests.filter((request) => request.url().includes("/_next/data/")).length <= 21);
});

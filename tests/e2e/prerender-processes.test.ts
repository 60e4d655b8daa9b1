import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSite, failedBuild, RUNTIMES } from "../support/index.ts";

const PATHS = 160;

/** Pages keep the build's own process busy until another has begun one. Each tells which made it. */
const files = (inOther = "") => ({
  "next.config.js": "module.exports = { experimental: { cpus: 2 }, serverRuntimeConfig: { port: 'Bergen' } };",
  "pages/index.js": "globalThis.hasFrontPage = true; export default () => null;",
  "pages/[id].js": `import { existsSync, writeFileSync } from "fs"; import getConfig from "next/config";
    if (process.env.SET_BY_A_PAGE) throw Error("This process began with what a page had set.");
    if (!globalThis.hasFrontPage) throw Error("This process did not load the front page first.");
    export default ({ text }) => <p>{text}</p>;
    export const getStaticPaths = () => ({ paths: Array.from({ length: ${PATHS} }, (_, id) => "/" + id), fallback: false });
    export function getStaticProps({ params: { id } }) {
      process.env.SET_BY_A_PAGE = "yes";
      if (process.send) { writeFileSync(".begun", ""); ${inOther} }
      else for (const until = Date.now() + 100; Date.now() < until && !existsSync(".begun"););
      return { props: { text: [id, getConfig().serverRuntimeConfig.port, !!process.send].join() } };
    }`,
});

async function makersOf(site) {
  const makers = new Set();
  for (let id = 0; id < PATHS; id++) {
    const [shown, port, isOther] = (await site.get(`/${id}`)).$("p").textContent.split(",");
    assert.deepEqual([shown, port], [`${id}`, "Bergen"]);
    makers.add(isOther === "true" ? "other" : "own");
  }
  return [...makers].sort();
}

for (const runtime of RUNTIMES) {
  test(`a long prerender is shared with another process on ${runtime}`, async () => {
    await using site = await buildSite(files(), { runtime });
    assert.deepEqual(await makersOf(site), ["other", "own"]);
  });
}

test("the pages of a process that dies are made by the build itself", async () => {
  await using site = await buildSite(files("process.exit(1);"), { runtime: "bun" });
  assert.deepEqual(await makersOf(site), ["own"]);
});

test("a page that fails in any process fails the build with its file", async () => {
  const app = files();
  app["pages/[id].js"] = app["pages/[id].js"].replace(
    "if (process.send)",
    `if (id == ${PATHS - 1}) throw Error("No tide"); $&`,
  );
  assert.match(await failedBuild(app, { runtime: "bun" }), /pages\/\[id\]\.js: could not prerender \/159: No tide/);
});

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite, type Files, type Server } from "../support/index.ts";

/** Pages of each kind, whose text and code both depend on the version. */
function version(name: string): Files {
  const page = (title: string, mode: string, data = "") =>
    `import Link from "next/link";
    export const config = { hydrate: "${mode}" };
    ${data && `export const ${data} = () => ({ props: {} });`}
    export default () => <main>
      <h1>${title} ${name}</h1>
      {["ssg", "ssr", "islands"].map((to) => <Link key={to} id={to} href={"/" + to} prefetch={false}>{to}</Link>)}
    </main>;`;
  return {
    "pages/index.js": page("home", "page"),
    "pages/ssg.js": page("ssg", "page", "getStaticProps"),
    "pages/ssr.js": page("ssr", "page", "getServerSideProps"),
    "pages/islands.js": page("islands", "islands"),
  };
}

const headingOf = async (server: Server, path: string) => (await server.get(path)).$("h1").textContent;
const scriptOf = async (server: Server) => (await server.get("/")).$("script[src]").getAttribute("src");

test("a build replaces the old one whole or not at all, and only the last two are kept", async () => {
  await using site = await buildSite(version("one"));
  const rewrite = (name: string) => Object.entries(version(name)).forEach(([path, code]) => site.write(path, code));
  const first = await scriptOf(site);

  site.write("pages/broken.js", "export default function () { throw new Error('broken'); }");
  assert.equal((await site.cli("build")).code, 1);
  site.remove("pages/broken.js");
  await site.restart();
  assert.equal(await headingOf(site, "/"), "home one");

  const [firstId] = readdirSync(join(site.dir, ".skerry/static")).filter((name) => /^[\da-f]{18}$/.test(name));
  const isServed = async () => (await site.get(`/_next/static/${firstId}/_buildManifest.js`)).status === 200;
  assert.equal(await isServed(), true);
  rewrite("two");
  await site.build();
  assert.deepEqual([await headingOf(site, "/ssr"), await headingOf(site, "/ssg")], ["ssr one", "ssg one"]);
  await site.restart();
  const second = await scriptOf(site);
  assert.deepEqual([await headingOf(site, "/ssr"), (await site.get(first)).status], ["ssr two", 200]);
  assert.equal(await isServed(), false);

  rewrite("three");
  await site.build();
  await site.restart();
  assert.deepEqual([(await site.get(first)).status, (await site.get(second)).status], [404, 200]);
  assert.equal(readdirSync(join(site.dir, ".skerry/builds")).length, 2);
});

test("a tab from an older build gets one full page load, and then navigates as usual", async () => {
  await using site = await buildSite(version("one"));
  const trips = [["/", "ssg"], ["/", "ssr"], ["/", "islands"], ["/islands", "ssr"]];
  const tabs = await Promise.all([...trips, ...trips].map(([from]) => site.open(from)));
  // The first tabs are one build behind, and the others two, so that their chunks are gone as well.
  for (const name of ["two", "three"]) {
    for (const [path, code] of Object.entries(version(name))) site.write(path, code);
    await site.build();
    await site.restart();
    for (const [from, to] of trips) {
      const tab = tabs.shift();
      await tab.click(`#${to}`);
      await tab.getByRole("heading", { name: `${to} ${name}` }).waitFor();
      await tab.waitForLoadState("networkidle");
      const next = to === "ssg" ? "ssr" : "ssg";
      await tab.click(`#${next}`);
      await tab.getByRole("heading", { name: `${next} ${name}` }).waitFor();
      assert.deepEqual([tab.reloads(), tab.errors], [1, []], `${from} to ${to} in ${name}`);
    }
  }
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { createTestRouter, openApp, RouterProvider } from "../../src/dev/testing/index.ts";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { useRouter } from "../../src/page/router.ts";
import { writeApp } from "../support/index.ts";

const FILES = {
  "next.config.js": 'module.exports = { redirects: () => [{ source: "/old", destination: "/", permanent: true }] };',
  "lib/log.js": "export const entries = [];",
  "pages/index.js": `import { entries } from "../lib/log";
    export const getServerSideProps = () => ({ props: { last: entries.at(-1) } });
    export default ({ last }) => <h1>{last}</h1>;`,
  "pages/api/log.js":
    'import { entries } from "../../lib/log"; export default (req, res) => res.json(entries.push(req.body));',
  "nav.module.css": ".here { color: red }",
  "components/nav.js": `import Link from "next/link"; import { useRouter } from "next/router";
    import styles from "../nav.module.css";
    export const Nav = ({ to }) => <Link href={to} className={useRouter().pathname === to ? styles.here : ""}>Go</Link>;
    export const Broken = () => { throw new Error("sunk"); };`,
};

test("a test requests pages and API routes without a socket, and shares modules with them", async () => {
  using folder = writeApp(FILES);
  await using app = openApp({ dir: folder.dir });
  assert.equal(await (await app.request("/api/log", { method: "POST", body: "Set sail" })).json(), 1);
  assert.match(await (await app.request("https://shop.example/")).text(), /<h1>Set sail</);
  assert.deepEqual((await app.import("lib/log.js")).entries, ["Set sail"]);
  assert.equal((await app.request("/old")).status, 308);
});

test("a test renders one component with a router, and an error names its line", async () => {
  using folder = writeApp(FILES);
  await using app = openApp({ dir: folder.dir });
  const html = await app.render("components/nav.js", {
    export: "Nav",
    props: { to: "/a" },
    router: { pathname: "/a" },
  });
  assert.match(html, /^<a (?=.*href="\/a")(?=.*class="nav_here__).*>Go<\/a>$/);
  await assert.rejects(app.render("components/nav.js"), /"default" is not a component/);
  await assert.rejects(app.render("components/nav.js", { export: "Broken" }), { stack: /components\/nav\.js:4:/ });
});

test("a test router notes where a component sends it", () => {
  const router = createTestRouter({ query: { next: "/home" } });
  function Leaver() {
    const { query, replace } = useRouter();
    replace(String(query.next));
    return null;
  }
  renderToString(h(RouterProvider, { router }, h(Leaver, null)));
  assert.deepEqual(router.navigations, [{ method: "replace", url: "/home" }]);
});

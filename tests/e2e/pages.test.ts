import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { buildSite, eventually, writeApp } from "../support/index.ts";

const RICH = `() => {
  const loop = { when: new Date(0) }; loop.self = loop;
  return { props: { loop, again: loop, map: new Map([[1n, new Set([NaN])]]), nothing: undefined, id: { toJSON: () => "id-7" }, bytes: new Uint8Array([1, 2]) } };
}`;
const SEEN = "1970,true,true,true,true,id-7,2";
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const files = {
  "lib/show.js": `import { useEffect, useState } from "react"; import Link from "next/link";
    export default function Show(props) {
      const { loop, again, map, id, bytes } = props;
      const seen = [loop.when.getUTCFullYear(), loop.self === loop, again === loop, map.get(1n).has(NaN), "nothing" in props, id, bytes[1]].join();
      const [side, set] = useState("server");
      useEffect(() => set("browser"), []);
      return <><h1>{side} {seen}</h1><Link id="server" href="/rich-server">A</Link><Link id="static" href="/rich-static">B</Link></>;
    }`,
  "pages/rich-server.js":
    `import Show from "../lib/show"; export const getServerSideProps = ${RICH}; export default (props) => <Show {...props} />;`,
  "pages/rich-static.js":
    `import Show from "../lib/show"; export const getStaticProps = ${RICH}; export default (props) => <Show {...props} />;`,
  "pages/initial.js":
    `const Page = (props) => <button onClick={(event) => event.target.textContent = JSON.stringify(props)} />;
    Page.getInitialProps = () => ({ store: { count: 1, dispatch() {} }, when: new Date(0) }); export default Page;`,
  "pages/unsendable.js":
    "export const getServerSideProps = () => ({ props: { list: [() => {}] } }); export default () => null;",
  "pages/noscript.js":
    'export default () => <><h1>Scripts</h1><noscript><style>{"h1 { display: none }"}</style></noscript></>;',
  "pages/request.js":
    `export const getServerSideProps = async ({ request }) => ({ props: { text: request.method + " " + await request.text() } });
    export default ({ text }) => <h1>{text}</h1>;`,
  "pages/posing.js": `export const getServerSideProps = ({ query }) => ({ props: { data: JSON.parse(query.json) } });
    export default ({ data }) => <main onClick={() => {}}>{data}</main>;`,
  "pages/text.js": `export const getServerSideProps = ({ query }) => ({ props: query });
    export default ({ text }) => <main {...{ [text]: "a" }} title={text} style={{ color: text }}><style>{text}</style><script type="text/plain">{text}</script><textarea defaultValue={text} /></main>;`,
  "pages/scoped.tsx":
    `import { type Row, connect, LABEL } from "../lib/db"; import * as onlyServer from "../lib/secret";
    const client = connect("SERVER-url"), shown = "shown";
    const { token, other } = onlyServer;
    function ping(): string { return token + pong(); }
    function pong(): string { return other ? "" : ping(); }
    export async function getStaticProps() { return { props: { rows: [ping().length + client.length] } }; }
    export default function Page({ rows }: { rows: Row[] } & Awaited<ReturnType<typeof getStaticProps>>["props"]) {
      const client = "local", token = { ping: 1 };
      return <button onClick={(event) => event.currentTarget.textContent = [LABEL, shown, client, token.ping, rows].join()} />;
    }`,
  "lib/db.ts": 'export type Row = number; export const LABEL = "label"; export const connect = (url: string) => url;',
  "lib/secret.ts": 'import "node:fs"; export const token = "SERVER-token", other = true;',
  "pages/focus.js": `import Link from "next/link"; import Router from "next/router";
    export default () => <><input id="search" onChange={(event) => Router.replace("/focus?q=" + event.target.value)} /><Link href="/focused">Go</Link><Link id="noscript" href="/noscript">No</Link></>;`,
  "pages/focused.js": 'export default () => <input id="first" autoFocus />;',

  "pages/bom.js": "\ufeffexport default () => (\r\n  <h1>\r\n    Ålesund\r\n  </h1>\r\n);\r\n",
  "pages/wide.tsx": utf16('import data from "@/data/wide.json"; export default () => <h1>{data.town as string}</h1>;'),
  "data/wide.json": utf16('{ "town": "Ålesund" }'),
  "pages/caf\u0065\u0301 menu/index.js": "export default () => <h1>Ålesund</h1>;",
  "elsewhere/page.js": 'import data from "data/wide.json"; export default () => <h1>{data.town}</h1>;',
  "pages/.DS_Store": "\0\0",
  "pages/._bom.js": "\0\0",
  "pages/bom.js~": "old (",
  "pages/.bom.js.swp": "\0",
  "pages/#bom.js#": "old (",
  "pages/types.d.ts": "export type A = 1;",
  "tsconfig.json":
    '\ufeff{\r\n  // Shared.\r\n  "extends": "./base.json",\r\n  "compilerOptions": { "jsx": "react", },\r\n}',
  "base.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["./*"] } } }',
  "next.config.js": "module.exports = { productionBrowserSourceMaps: true };",
};

let site;
before(async () => {
  site = await buildSite(files);
  symlinkSync("../elsewhere/page.js", join(site.dir, "pages/linked.js"));
  symlinkSync("nowhere", join(site.dir, "pages/.#bom.js"));
  await site.build();
  await site.restart();
});
after(() => site.close());

const see = (page, selector, text) => eventually(async () => assert.equal(await page.textContent(selector), text));

test("rich props arrive as the same values in the first render, in the browser and after a navigation", async () => {
  for (const [from, to] of [["server", "static"], ["static", "server"]]) {
    assert.equal((await site.get(`/rich-${from}`)).$("h1").textContent, `server ${SEEN}`);
    const page = await site.open(`/rich-${from}`);
    await see(page, "h1", `browser ${SEEN}`);
    await page.click(`#${to}`);
    await page.waitForURL(`**/rich-${to}`);
    await see(page, "h1", `browser ${SEEN}`);
    assert.deepEqual([page.reloads(), page.errors], [0, []]);
  }
});

test("getInitialProps keeps JSON's rules", async () => {
  const page = await site.open("/initial");
  await page.click("button");
  await see(page, "button", '{"store":{"count":1},"when":"1970-01-01T00:00:00.000Z"}');
});

test("an unsendable prop is a 500 whose log names the page and the prop", async () => {
  assert.equal((await site.get("/unsendable")).status, 500);
  await eventually(() => assert.match(site.log(), /\/unsendable: cannot send the prop "list\[0\]".*a function/));
});

test("what a merged page has in noscript stays inert", async () => {
  const page = await site.open("/focus");
  await page.click("#noscript");
  await page.getByRole("heading", { name: "Scripts" }).waitFor();
  assert.equal(page.reloads(), 0);
});

test("getServerSideProps gets the web request", async () => {
  assert.equal((await site.get("/request", { method: "POST", body: "cargo" })).$("h1").textContent, "POST cargo");
});

test("data that looks like an element is never rendered as one", async () => {
  const json = JSON.stringify({ type: "script", props: { children: "alert(1)" }, $$typeof: "react.element", __v: 0 });
  const response = await site.get(`/posing?json=${encodeURIComponent(json)}`);
  assert.equal(response.status, 500);
  assert.doesNotMatch(response.text, /alert\(/);
});

test("text stays text in attributes, their names, styles, scripts and fields", async () => {
  const text = '"></style></script></textarea><b id="markup"><!--<script>';
  const page = await site.open(`/text?text=${encodeURIComponent(text)}`, { javaScriptEnabled: false });
  assert.equal(await page.locator("#markup").count(), 0);
  assert.deepEqual([await page.getAttribute("main", "title"), await page.inputValue("textarea")], [text, text]);
});

test("what only a data function uses is cut by scope, from browser files and their source maps", async () => {
  const page = await site.open("/scoped");
  await page.click("button");
  await see(page, "button", "label,shown,local,1,22");
  const folder = join(site.dir, ".skerry/static/chunks");
  assert.ok(readdirSync(folder).some((name) => name.endsWith(".map")));
  for (const name of readdirSync(folder)) {
    assert.doesNotMatch(readFileSync(join(folder, name), "utf8"), /SERVER-/, name);
  }
});

test("focus stays in a field that navigates, and goes to a new page's autofocus", async () => {
  const page = await site.open("/focus");
  await page.locator("#search").pressSequentially("ab");
  await page.waitForURL("**/focus?q=ab");
  await page.waitForSelector("#search:focus");
  await page.click("a");
  await page.waitForSelector("#first:focus");
});

test("pages work with a byte-order mark, CRLF, UTF-16, accents, spaces and symlinks, beside editors' litter", async () => {
  for (const path of ["/bom", "/wide", "/caf%C3%A9%20menu", "/linked"]) {
    assert.equal((await site.get(path)).$("h1").textContent, "Ålesund", path);
  }
});

test("a page in a legacy code page, or a UTF-16 tsconfig.json, gets a message that names the cause", async () => {
  using app = writeApp({ "pages/index.js": Buffer.from("\nexport default () => <h1>Ålesund</h1>;", "latin1") });
  assert.match((await app.cli("build")).output, /pages\/index\.js:2: .*legacy code page\.\nSave it as UTF-8/);
  app.write("tsconfig.json", utf16("{}"));
  assert.match((await app.cli("build")).output, /tsconfig\.json: it is saved as UTF-16/);
});

test("reportWebVitals in _app and useReportWebVitals are told of the page's metrics", async () => {
  await using vitals = await buildSite({
    "pages/_app.js": `export const reportWebVitals = ({ name }) => void (window.fromApp ??= []).push(name);
      export default ({ Component }) => <Component />;`,
    "pages/index.js": `import { useReportWebVitals } from "next/web-vitals";
      const report = ({ name }) => void (window.fromHook ??= name);
      export default () => (useReportWebVitals(report), <h1>Home</h1>);`,
    "pages/plain.js": `import Link from "next/link"; export default () => <Link href="/">Home</Link>;`,
  });
  const asleep = await vitals.open("/plain");
  await asleep.waitForFunction(() => window.fromApp?.includes("Next.js-hydration") && window.fromApp.length > 1);
  const page = await vitals.open("/");
  assert.match(await (await page.waitForFunction(() => window.fromApp && window.fromHook)).jsonValue(), /^(TTFB|FCP)$/);
  await page.evaluate(() => next.router.push("/?again"));
  const names = await page.evaluate(() => window.fromApp);
  assert.ok(names.includes("TTFB") || names.includes("FCP"));
  assert.deepEqual(names.filter((name) => name.startsWith("Next.js-")).map((name) => name.slice(8)), [
    "hydration",
    "render",
    "route-change-to-render",
  ]);
});

test("instrumentation-client runs before the app, once a document, also on a page that needs no other code", async () => {
  await using early = await buildSite({
    "instrumentation-client.ts": `(window.order ??= []).push("instrumentation");`,
    "pages/_app.js": `if (typeof window === "object") (window.order ??= []).push("app");
      export default ({ Component }) => <Component />;`,
    "pages/index.js": `import Link from "next/link"; export default () => <Link href="/next">On</Link>;`,
    "pages/next.js": `export default () => <h1>Next</h1>;`,
  });
  const page = await early.open("/");
  await page.click("a");
  await page.getByRole("heading", { name: "Next" }).waitFor();
  assert.deepEqual(await page.evaluate(() => window.order), ["instrumentation", "app"]);
});

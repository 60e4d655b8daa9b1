import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { buildSite, eventually, failedBuild } from "../support/index.ts";

const widget = (parts, top = "") =>
  `import { defineWidget, useSandbox } from "skerry/widget"; ${top}\nexport default defineWidget({ ${parts} });`;
const MODES = ["page", "islands"];
const inEachMode = (name, source) =>
  MODES.map((mode) => [`pages/${mode}/${name}.js`, `export const config = { hydrate: "${mode}" };\n${source}`]);
const SERVER = "export const getServerSideProps = ({ product }) => ({ props: { product } });";

const files = {
  "skerry.config.js": `export default { products: {
    de: { hosts: ["de.test"], settings: { currency: "EUR" }, regions: { aside: ["weather", "plain"] } },
    ch: { hosts: ["localhost"], settings: { currency: "CHF" }, regions: { aside: ["plain", "packaged"] } },
  } };`,
  "pages/api/echo.js":
    `let calls = 0; export default (req, res) => res.json({ town: req.query.town, cookie: req.headers.cookie ?? "none", calls: ++calls });`,
  "widgets/weather.js": widget(`
    async load({ props, fetch, mode, product, query }) {
      return { ...await (await fetch("/api/echo?town=" + props.town)).json(), mode, product: product.name, q: query.q ?? "none", at: new Date(0) };
    },
    component: ({ data, town, reload }) => <button id="weather" data-mark="WEATHER-CODE" data-calls={data.calls} onClick={reload}>{[town, data.town, data.mode, data.product, data.cookie, data.q, data.at.getUTCFullYear()].join()}</button>,
    fallback: () => <p id="loading">Loading</p>,`),
  "widgets/plain.js": widget(
    `load: ({ product }) => product.settings.currency + fs.constants.F_OK, component: ({ data, town }) => <p id="plain" className={s.plain}>PLAIN-CODE {town} {data}</p>`,
    'import s from "./plain.module.css"; const fs = { constants: { F_OK: Date.now() * 0 } };',
  ),
  "widgets/plain.module.css": ".plain { color: rgb(5, 0, 0) }",
  "widgets/packaged.js": 'export { default } from "pool";',
  "node_modules/pool/package.json":
    '{ "name": "pool", "type": "module", "main": "index.js", "peerDependencies": { "skerry": "*" } }',
  "node_modules/pool/index.js":
    'import { createElement } from "react"; import { defineWidget } from "skerry/widget"; export default defineWidget({ component: () => createElement("p", { id: "packaged" }, "Packaged") });',
  "widgets/helpers.js":
    'export const met = new Map(); export default function Ordinary() { return <p id="ordinary">Ordinary</p>; }',
  // Each waits for the other, so they finish only if they load at the same time.
  "widgets/meeting.js": widget(
    `load: ({ props, query }) => new Promise((resolve) => met.has(query.id) ? resolve(met.get(query.id)() ?? "met") : met.set(query.id, () => resolve("met"))),
    component: ({ data }) => <p className="meeting">{data}</p>`,
    'import { met } from "./helpers";',
  ),
  "widgets/failing.js": widget(`timeout: 100,
    async load({ props, signal, mode }) {
      if (mode === "browser") return "recovered";
      if (props.how === "load") throw new Error("SECRET load");
      if (props.how === "timeout") await new Promise(() => signal.addEventListener("abort", () => console.log("signal " + signal.reason.name)));
      return props.how;
    },
    component: ({ data, how }) => { if (data === "render") throw new Error("SECRET render"); return <p id={how}>{data}</p>; },
    error: ({ how, reload }) => <button id={how} onClick={reload}>No {how}</button>`),
  "widgets/silent.js": widget('load() { throw new Error("quiet"); }, component: () => <p id="silent" />'),
  "widgets/late.js": widget(
    `stream: true, load: ({ query }) => new Promise((resolve) => met.set(query.id, () => resolve("late data"))),
    component: ({ data }) => { const [n, set] = useState(0); return <button id="late" onClick={() => set(n + 1)}>{data} {n}</button>; },
    fallback: () => <p id="late-wait">Soon</p>`,
    'import { useState } from "react"; import { met } from "./helpers";',
  ),
  "pages/api/release.js":
    'import { met } from "../../widgets/helpers"; export default (req, res) => { met.get(req.query.id)(); res.end(); };',
  "widgets/talker.js": widget(
    'component() { const { emit } = useSandbox(); return <button id="talk" onClick={() => emit("word", "ahoy")}>Talk</button>; }',
  ),
  "widgets/listener.js": widget(
    'component() { const { on } = useSandbox(); const [word, set] = useState(""); useEffect(() => on("word", set), []); return <p id="heard">{word}</p>; }',
    'import { useEffect, useState } from "react";',
  ),
  "widgets/outside.js": widget(
    'load: async ({ fetch, query }) => (await fetch(query.url)).text(), component: ({ data }) => <p id="outside">{data}</p>',
  ),
  "widgets/flaky.js": widget(
    'load: () => { if (!existsSync("up")) throw new Error("down"); return readFileSync("up", "utf8"); }, component: ({ data }) => <p id="flaky">{data}</p>',
    'import { existsSync, readFileSync } from "node:fs";',
  ),
  "up": "first",
  "pages/api/away.js": "export default (req, res) => res.redirect(req.query.to);",
  ...Object.fromEntries([
    ...inEachMode(
      "one",
      `import Weather from "../../widgets/weather"; ${SERVER} export default () => <Weather town="Oban" />;`,
    ),
    ...inEachMode(
      "failing",
      `import Failing from "../../widgets/failing"; import Silent from "../../widgets/silent"; ${SERVER}
      export default () => <main><h1>Whole</h1>{["load", "render", "timeout", "fine"].map((how) => <Failing key={how} how={how} />)}<Silent /></main>;`,
    ),
    ...inEachMode(
      "late",
      `import Late from "../../widgets/late"; ${SERVER} export default () => <><h1>Shell</h1><Late /></>;`,
    ),
    ...inEachMode(
      "talk",
      'import Talker from "../../widgets/talker"; import Listener from "../../widgets/listener"; export default () => <><Talker /><Listener /></>;',
    ),
    ...inEachMode(
      "region",
      `import { Region, useProduct } from "skerry/widget"; ${SERVER}
      export default ({ product }) => <><h1>{useProduct().settings.currency} {product.name}</h1><aside><Region name="aside" town="Mull" /></aside></>;`,
    ),
  ]),
  "pages/changing.js":
    `import { useState } from "react"; import Link from "next/link"; import Weather from "../widgets/weather"; ${SERVER}
    export default function Page() { const [town, set] = useState("Oban"); return <><Weather town={town} options={{ a: [1] }} /><i onClick={() => set("Mull")}>Move</i><Link href="/page/one">One</Link></>; }`,
  "pages/meeting.js":
    `import Meeting from "../widgets/meeting"; import Ordinary from "../widgets/helpers"; ${SERVER} export default () => <><Meeting /><div><Meeting /></div><Ordinary /></>;`,
  "pages/outside.js": `import Outside from "../widgets/outside"; ${SERVER} export default () => <Outside />;`,
  "pages/cached.js":
    'import { Region } from "skerry/widget"; export const getStaticProps = ({ product }) => ({ props: product }); export default ({ name }) => <><h1>{name}</h1><Region name="aside" town="Coll" /></>;',
  "pages/regenerated.js":
    'import Flaky from "../widgets/flaky"; export const getStaticProps = () => ({ props: {}, revalidate: 3600 }); export default () => <Flaky />;',
  "pages/api/revalidate.js":
    'export default (req, res) => res.revalidate("/regenerated").catch(() => {}).then(() => res.end());',
};

let site;
before(async () => site = await buildSite(files));
after(() => site.close());

const see = (page, selector, text) => eventually(async () => assert.equal(await page.textContent(selector), text));
const swiss = () => site.origin.replace("127.0.0.1", "localhost");
async function downloaded(page) {
  const scripts = page.requests.filter((request) => request.resourceType() === "script");
  return (await Promise.all(scripts.map(async (request) => (await site.get(new URL(request.url()).pathname)).text)))
    .join();
}

for (const mode of MODES) {
  test(`on an "${mode}" page, load runs on the server, not again on hydration, and in the browser for reload`, async () => {
    const html = await site.get(`/${mode}/one?q=x`, { headers: { cookie: "user=ada" } });
    assert.equal(html.$("#weather").textContent, "Oban,Oban,server,de,user=ada,x,1970");
    assert.match(html.headers["server-timing"], /^weather;dur=[\d.]+;desc="ok"$/);
    const page = await site.open(`/${mode}/one?q=x`);
    assert.deepEqual(page.requests.filter((sent) => sent.url().includes("/api/")), []);
    await page.click("#weather");
    await see(page, "#weather", "Oban,Oban,browser,de,none,x,1970");
    assert.deepEqual(page.errors, []);
  });

  test(`on an "${mode}" page, a widget that throws or times out shows its error view and can recover`, async () => {
    const html = await site.get(`/${mode}/failing`);
    assert.equal(html.status, 200);
    assert.deepEqual(html.$$("main > *").map((node) => node.textContent), [
      "Whole",
      "No load",
      "No render",
      "No timeout",
      "fine",
    ]);
    assert.deepEqual(html.headers["server-timing"].match(/(?<=desc=")\w+/g), [
      "error",
      "error",
      "timeout",
      "ok",
      "error",
    ]);
    assert.doesNotMatch(html.text, /SECRET/);
    await eventually(() => assert.match(site.log(), /SECRET load[^]*signal TimeoutError/));
    const page = await site.open(`/${mode}/failing`);
    await page.click("#render");
    await see(page, "#render", "recovered");
    assert.equal(await page.textContent("#load"), "No load");
  });

  test(`on an "${mode}" page, a streamed widget holds nothing up and comes alive`, async () => {
    const page = await site.open(`/${mode}/late?id=${mode}`, { waitUntil: "commit" });
    await page.waitForSelector("#late-wait");
    await site.get(`/api/release?id=${mode}`);
    await eventually(async () => {
      await page.click("#late");
      assert.match(await page.textContent("#late"), /^late data [1-9]/);
    });
    assert.equal(await page.locator("#late-wait").count(), 0);
    assert.equal((await page.requests[0].response()).headers()["server-timing"], undefined);
  });

  test(`on an "${mode}" page, widgets talk through the sandbox`, async () => {
    const page = await site.open(`/${mode}/talk`);
    await page.click("#talk");
    await see(page, "#heard", "ahoy");
  });

  test(`on an "${mode}" page, the host picks the product, and only its widgets are downloaded`, async () => {
    const german = await site.open(`/${mode}/region`);
    assert.deepEqual(await german.$$eval("aside > *", (nodes) => nodes.map(({ id }) => id)), ["weather", "plain"]);
    assert.equal(await german.textContent("h1"), "EUR de");
    assert.match(await downloaded(german), /WEATHER-CODE/);
    const page = await site.open(`/${mode}/region`, { origin: swiss() });
    assert.deepEqual(await page.locator("h1, aside > *").allTextContents(), [
      "CHF ch",
      "PLAIN-CODE Mull CHF0",
      "Packaged",
    ]);
    assert.equal(await page.$eval("#plain", (node) => getComputedStyle(node).color), "rgb(5, 0, 0)");
    assert.doesNotMatch(await downloaded(page), mode === "page" ? /WEATHER-CODE/ : /WEATHER-CODE|PLAIN-CODE/);
    assert.deepEqual([...german.errors, ...page.errors], []);
  });
}

test("load runs in the browser when props change and when a widget mounts there, and only then", async () => {
  const page = await site.open("/changing");
  await page.click("i");
  await see(page, "#weather", "Mull,Mull,browser,de,none,none,1970");
  await page.click("a");
  await see(page, "#weather", "Oban,Oban,browser,de,none,none,1970");
  assert.equal(page.requests.filter((sent) => sent.url().includes("/api/echo")).length, 2);
});

test("sibling widgets load at the same time, and other files in widgets/ are ordinary modules", async () => {
  const html = await site.get("/meeting?id=m");
  assert.deepEqual(html.$$(".meeting, #ordinary").map((node) => node.textContent), ["met", "met", "Ordinary"]);
});

test("the visitor's cookies never go to another origin, even through a redirect", async () => {
  const other = createServer((req, res) => res.end(`cookie ${req.headers.cookie}`));
  await once(other.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${other.address().port}/`;
  try {
    for (const target of [url, `/api/away?to=${url}`]) {
      const html = await site.get(`/outside?url=${encodeURIComponent(target)}`, { headers: { cookie: "user=ada" } });
      assert.equal(html.$("#outside").textContent, "cookie undefined");
    }
  } finally {
    other.close().closeAllConnections();
  }
});

test("a static page is built for each product, and its widgets get no cookies or query", async () => {
  const german = await site.get("/cached?q=x", { headers: { host: "de.test", cookie: "user=ada" } });
  assert.deepEqual(german.$$("h1, #weather").map((node) => node.textContent), [
    "de",
    "Coll,Coll,server,de,none,none,1970",
  ]);
  const other = await site.get("/cached", { headers: { host: "localhost:1" } });
  assert.deepEqual(other.$$("h1, #plain").map((node) => node.textContent), ["ch", "PLAIN-CODE Coll CHF0"]);
});

test("a page whose widget failed never replaces a good one in the cache", async () => {
  const shown =
    async () => (await site.get("/api/revalidate"), (await site.get("/regenerated")).$("#flaky")?.textContent);
  site.remove("up");
  assert.equal(await shown(), "first");
  site.write("up", "second");
  assert.equal(await shown(), "second");
});

test("a region that names no widget, or a host that two products claim, fails the build", async () => {
  const build = (products) =>
    failedBuild({
      "pages/index.js": "export default () => null;",
      "skerry.config.js": `export default { products: ${products} };`,
    });
  assert.match(
    await build('{ de: { hosts: ["a"], regions: { aside: ["wether"] } } }'),
    /skerry\.config\.js: the region "aside" of the product "de" names "wether"/,
  );
  assert.match(await build('{ de: { hosts: ["a.test"] }, ch: { hosts: ["a.test"] } }'), /skerry\.config\.js.*a\.test/s);
});

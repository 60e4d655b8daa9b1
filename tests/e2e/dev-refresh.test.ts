import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { buildSite, eventually, type Site } from "../support/index.ts";

const counter = (label: string, id = "count") =>
  `const [n, set] = useState(0); return <button id="${id}" onClick={() => set(n + 1)}>${label} {n}</button>;`;
const STATE = 'import { useState } from "react";';

// The app has a base path and a strict policy, so every test also shows that the dev scripts work under both.
const FILES = {
  "next.config.js":
    `module.exports = { basePath: "/shop", csp: { "default-src": ["'none'"], "style-src": ["'self'"] } }`,
  "pages/_app.js":
    "export default ({ Component, pageProps }) => (Component.getLayout ?? ((p) => p))(<Component {...pageProps} />)",
  "node_modules/tally/package.json": '{ "main": "index.js", "peerDependencies": { "react": "*" } }',
  "node_modules/tally/index.js": 'exports.tally = require("./tally.js");',
  "node_modules/tally/tally.js": "module.exports = { made: Math.random() };",
  "node_modules/tally/deep.js": 'module.exports = require("./tally.js");',
  "lib/theme.js": 'import { createContext } from "react"; export const Theme = createContext("none");',
  "lib/words.js": 'export const word = "calm";',
  "lib/use-count.js": `${STATE} export function useCount() { return useState(0); }`,
  "components/Themed.js": `import { memo, useContext, useState } from "react"; import { Theme } from "../lib/theme";
    import { word } from "../lib/words";
    export default memo(() => { const theme = useContext(Theme); ${counter("{theme} {word} sea")} });`,
  "pages/context.js": `import { Theme } from "../lib/theme"; import Themed from "../components/Themed";
    import { tally } from "tally";
    export default function Page() { globalThis.tally = tally; return <Theme.Provider value="dark"><Themed /></Theme.Provider>; }
    Page.getLayout = (page) => <main title="old">{page}</main>;`,
  "pages/hooks.js": `import { useCount } from "../lib/use-count";
    export default function Page() { const [n, set] = useCount(); return <button onClick={() => set(n + 1)}>{n}</button>; }`,
  "pages/data.js": `${STATE} export const getServerSideProps = () => ({ props: { tide: "low" } });
    export default function Page({ tide }) { ${counter("{tide}")} }`,
  "islands/Clicks.js": `${STATE} export default function Clicks() { ${counter("clicks")} }`,
  "widgets/wind.js": `${STATE} import { defineWidget } from "skerry/widget";
    export default defineWidget({ load: () => "west", component: ({ data }) => { ${
    counter("wind {data}", "wind")
  } } });`,
  "pages/islands.js":
    `import Clicks from "../islands/Clicks"; import Wind from "../widgets/wind"; import Link from "next/link";
    export const config = { hydrate: "islands" };
    export default () => <main><h1>Harbour</h1><Clicks /><Wind /><Link href="/linked">On</Link></main>;`,
  "pages/linked.js": `${STATE} import styles from "../linked.module.css";
    export default function Page() { const [n] = useState(1); return <h1 className={styles.title}>Linked {n}</h1>; }`,
  "linked.module.css": '@import "./colours.css"; .title { color: var(--ink) }',
  "colours.css": "h1 { --ink: rgb(1, 0, 0) }",
  "pages/plain.js": `export const config = { hydrate: "islands" };
    export default function Page() { return <main><h1>Plain</h1><input /></main>; }`,
  "pages/lazy.js":
    `import dynamic from "next/dynamic"; const Late = dynamic(() => import("../components/Late"), { ssr: false });
    export default () => <Late />;`,
  "components/Late.js": `${STATE} import "../late.css"; export default function Late() { ${counter("late")} }`,
  "late.css": "button { color: rgb(1, 0, 0) }",
  "pages/saved.js": `${STATE} export default function Page() { ${counter("first")} }`,
};

let site: Site;
before(async () => void (site = await buildSite(FILES, { dev: true })));
after(() => site.close());

function edit(path: string, from: string, to: string) {
  assert.ok(site.read(path).includes(from));
  site.write(path, site.read(path).replace(from, to));
}
const urlsOf = (page): string[] => page.requests.map((request) => request.url());
const see = (page, selector: string, text: string) =>
  eventually(async () => assert.equal(await page.textContent(selector), text), 15_000);
const seeColour = (page, selector: string, colour: string) =>
  eventually(
    async () => assert.equal(await page.$eval(selector, (node) => getComputedStyle(node).color), colour),
    15_000,
  );

test("an edit keeps state, and the identity of contexts and packages, none of which is sent again", async () => {
  const page = await site.open("/shop/context");
  await page.click("#count");
  const made = await page.evaluate("tally.made");
  const loaded = urlsOf(page).length;
  edit("components/Themed.js", "sea", "water");
  await see(page, "#count", "dark calm water 1");
  edit("lib/words.js", "calm", "rough");
  await see(page, "#count", "dark rough water 1");
  edit("pages/context.js", 'title="old"', 'title="new"');
  await see(page, "main[title=new]", "dark rough water 1");
  assert.deepEqual(urlsOf(page).slice(loaded).filter((url) => /packages-|core\.js/.test(url)), []);

  edit("pages/context.js", 'import { tally } from "tally"', 'import tally from "tally/deep"; globalThis.deep = true');
  await page.waitForFunction(() => globalThis.deep);
  assert.deepEqual([await page.evaluate("tally.made"), page.reloads(), page.errors], [made, 0, []]);
});

test("state is reset when a hook that the component calls changes its own hooks", async () => {
  const page = await site.open("/shop/hooks");
  await page.click("button");
  edit("lib/use-count.js", "useState(0)", "useState(40)");
  await see(page, "button", "40");
  assert.equal(page.reloads(), 0);
});

test("an edit to a data function brings new props and keeps state, and one to the component fetches nothing", async () => {
  const page = await site.open("/shop/data");
  await page.click("#count");
  edit("pages/data.js", "{tide} {n}", "{tide} tide {n}");
  await see(page, "#count", "low tide 1");
  assert.deepEqual(urlsOf(page).filter((url) => url.includes("/_next/data/")), []);
  edit("pages/data.js", "low", "high");
  await see(page, "#count", "high tide 1");
  assert.equal(page.reloads(), 0);
});

test("islands and widgets keep their state through edits to themselves and to the markup around them", async () => {
  const page = await site.open("/shop/islands");
  await page.click("#count");
  await page.click("#wind");
  edit("islands/Clicks.js", "clicks", "taps");
  await see(page, "#count", "taps 1");
  edit("widgets/wind.js", "wind {data}", "breeze {data}");
  await see(page, "#wind", "breeze west 1");
  edit("pages/islands.js", "Harbour", "Haven");
  await see(page, "h1", "Haven");
  assert.deepEqual([await page.textContent("#count"), page.reloads(), page.errors], ["taps 1", 0, []]);
  assert.match(await page.textContent("skerry-indicator .root"), /Static · islands.*wind\d+ ms/);
});

test("a page that the router reaches is compiled on demand and refreshed, with the CSS that its CSS imports", async () => {
  const page = await site.open("/shop/islands");
  await page.click("a");
  await see(page, "h1", "Linked 1");
  edit("pages/linked.js", "Linked", "Joined");
  await see(page, "h1", "Joined 1");
  edit("colours.css", "rgb(1, 0, 0)", "rgb(2, 0, 0)");
  await seeColour(page, "h1", "rgb(2, 0, 0)");
  assert.deepEqual([page.reloads(), page.errors], [0, []]);
});

test("a page with no script is merged, and is loaded anew once an edit changes its hydrate mode", async () => {
  const page = await site.open("/shop/plain");
  assert.deepEqual(urlsOf(page).filter((url) => /entry\.js|core\.js/.test(url)), []);
  await page.fill("input", "typed");
  edit("pages/plain.js", "Plain", "Simple");
  await see(page, "h1", "Simple");
  assert.deepEqual([await page.inputValue("input"), page.reloads()], ["typed", 0]);

  site.write("pages/plain.js", `${STATE} export default function Page() { ${counter("alive")} }`);
  await eventually(async () => assert.match(await page.textContent("skerry-indicator summary"), /page/), 15_000);
  await page.waitForLoadState("networkidle");
  await page.click("#count");
  await see(page, "#count", "alive 1");
});

test("a lazily loaded component and its CSS are refreshed", async () => {
  const page = await site.open("/shop/lazy");
  await page.click("#count");
  edit("components/Late.js", "late {n}", "later {n}");
  await see(page, "#count", "later 1");
  edit("late.css", "rgb(1, 0, 0)", "rgb(3, 0, 0)");
  await seeColour(page, "#count", "rgb(3, 0, 0)");
  assert.equal(page.reloads(), 0);
});

test("an editor may save by renaming, in either direction", async () => {
  const page = await site.open("/shop/saved");
  const path = (name: string) => join(site.dir, "pages", name);
  await page.click("#count");
  site.write("pages/saved.js.123", site.read("pages/saved.js").replace("first", "second"));
  renameSync(path("saved.js.123"), path("saved.js"));
  await see(page, "#count", "second 1");
  renameSync(path("saved.js"), path("saved.js~"));
  site.write("pages/saved.js", site.read("pages/saved.js~").replace("second", "third"));
  await see(page, "#count", "third 1");
  assert.equal(page.reloads(), 0);
});

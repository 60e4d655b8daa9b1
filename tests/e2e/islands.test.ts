import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite, eventually, failedBuild } from "../support/index.ts";

const ISLANDS = 'export const config = { hydrate: "islands" };';
const files = {
  "islands/counter.js": `
    import { useId, useState } from "react";
    export default function Counter({ id, start = 0, ...rest }) {
      const [n, set] = useState(start);
      return <button id={id} data-uid={useId()} data-props={Object.keys(rest).join()} onClick={() => set(n + 1)}>{n}</button>;
    }
    export function Pair() {
      const [n, set] = useState(1);
      return <>{Array.from({ length: n }, (_, i) => <li key={i} className="pair" onClick={() => set(n + 1)}>pair {i}</li>)}</>;
    }`,
  ...Object.fromEntries(["idle", "visible", "wide"].map((name) => [
    `islands/${name}.js`,
    `
    import { useEffect, useState } from "react";
    export default function Lazy() {
      const [text, set] = useState("asleep");
      useEffect(() => set("${name}-awake"), []);
      return <p id="${name}">{text}</p>;
    }`,
  ])),
  "islands/nights.js": `
    import { shared } from "../lib/shared";
    export const Nights = ({ value }) => <button id="more" onClick={() => value.value++}>{value}</button>;
    export const Total = ({ prices }) => <output id="total">{prices.nights.value * prices.each}</output>;
    export const Bump = () => <button id="bump" onClick={() => shared.value++}>Bump</button>;`,
  "islands/reader.js": `import { shared } from "../lib/shared"; export default () => <i id="read">{shared.value}</i>;`,
  "lib/shared.js": `import { signal } from "@preact/signals"; export const shared = signal(7);`,
  "islands/fold.js": `
    import { createContext, useContext, useState } from "react";
    import Counter from "./counter";
    const Tone = createContext("none");
    export function Fold({ id, title, children, open: first = false, extra }) {
      const [open, set] = useState(first);
      return <Tone value="warm"><section id={id}><h2 onClick={() => set(!open)}>{title}</h2>{open && children}{extra?.list[0]}</section></Tone>;
    }
    export const Tinted = () => { const [n, set] = useState(0); return <b id="tint" onClick={() => set(1)}>{useContext(Tone)} {n}</b>; };
    export const Outer = () => <div><Counter id="made" client="idle" /></div>;`,
  "islands/rich.js": `
    import { useEffect, useState } from "react";
    export default function Rich({ when, tags, loop, text }) {
      const [seen, set] = useState("");
      useEffect(() => set([when.toISOString(), tags.has("a"), loop.self === loop, text].join()), []);
      return <p id="rich">{seen}</p>;
    }`,
  "islands/broken.js":
    `export default function Broken() { if (typeof window !== "undefined") throw new Error("snapped"); return <p>Broken</p>; }`,
  "islands/crashing.js":
    `if (typeof window !== "undefined") throw new Error("crashed"); export default () => <p>Crashing</p>;`,
  "islands/tools.js": `
    import { useState } from "react";
    import Head from "next/head";
    import Link from "next/link";
    import { useRouter } from "next/router";
    export default function Tools() {
      const router = useRouter();
      const [n, set] = useState(0);
      return <nav>
        {n > 0 && <Head><title>{"Clicked " + n}</title></Head>}
        <button id="title" onClick={() => set(n + 1)}>Title</button>
        <button id="shallow" onClick={() => router.push("/tools?tab=b", undefined, { shallow: true })}>Tab</button>
        <output>{router.pathname} {router.query.tab}</output>
        <Link id="away" href="/">Home</Link>
      </nav>;
    }`,
  "pages/index.js": `import Counter, { Pair } from "../islands/counter"; ${ISLANDS}
    export default () => <main><h1>PAGE-ONLY-{"text".toUpperCase()}</h1><Counter id="a" start={3} client="load" /><Counter id="b" />
      <ul><li>first</li><Pair /><li>last</li></ul></main>;`,
  "pages/lazy.js":
    `import Idle from "../islands/idle"; import Visible from "../islands/visible"; import Wide from "../islands/wide"; ${ISLANDS}
    export default () => <main><Idle client="idle" /><Wide client="(min-width: 900px)" /><div style={{ height: 4000 }} /><Visible client="visible" /></main>;`,
  "pages/signals.js":
    `import { signal } from "@preact/signals"; import { Bump, Nights, Total } from "../islands/nights"; import Reader from "../islands/reader"; ${ISLANDS}
    export default function Page() { const nights = signal(2); return <><Nights value={nights} /><Total prices={{ nights, each: 50 }} /><Bump /><Reader /></>; }`,
  "pages/slots.js":
    `import Link from "next/link"; import { Fold, Outer, Tinted } from "../islands/fold"; import Counter from "../islands/counter"; import Visible from "../islands/visible"; ${ISLANDS}
    const Server = () => <p className="server" hidden={false}>{["SLOT", "CODE"].join("-")} <Link href="/">home</Link></p>;
    export default () => <>
      <Fold id="shut" title={<em>Shut</em>}><Server /><Counter id="inner" start={5} /></Fold>
      <Fold id="open" title="Open" open extra={{ list: [<u>deep</u>] }}><Tinted /><input defaultValue="x" /><div style={{ height: 4000 }} /><Visible client="visible" /></Fold>
      <Outer /></>;`,
  "pages/rich.js": `import Rich from "../islands/rich"; ${ISLANDS}
    const loop = {}; loop.self = loop;
    export default () => <Rich when={new Date(0)} tags={new Set("a")} loop={loop} text={"--><script>alert(1)</script><!--"} />;`,
  "pages/failing.js":
    `import Broken from "../islands/broken"; import Crashing from "../islands/crashing"; import Counter from "../islands/counter"; ${ISLANDS}
    export default () => <><Broken /><Crashing /><Counter id="a" /></>;`,
  "pages/tools.js": `import Head from "next/head"; import Tools from "../islands/tools"; ${ISLANDS}
    export default () => <><Head><title>Tools</title><meta name="description" content="kept" /></Head><Tools /></>;`,
  "pages/whole.js": `import Counter from "../islands/counter"; export const config = { hydrate: "page" };
    export default () => <Counter id="a" client="visible" />;`,
  "pages/none.js":
    `import Link from "next/link"; import Counter from "../islands/counter"; export const config = { hydrate: "none" };
    export default () => <><Counter id="a" /><Link href="/">Home</Link><p onClick={() => {}}>Dead</p></>;`,
  "pages/plain.js": "export default () => <h1>Plain</h1>;",
};

let site;
before(async () => site = await buildSite(files));
after(() => site.close());

const see = (page, selector, text) => eventually(async () => assert.equal(await page.textContent(selector), text));
async function downloaded(page) {
  const scripts = page.requests.filter((request) => request.resourceType() === "script");
  return (await Promise.all(scripts.map(async (request) => (await site.get(new URL(request.url()).pathname)).text)))
    .join();
}

test("islands come alive in place, and the page's own code stays on the server", async () => {
  const page = await site.open("/");
  await page.click("#a");
  await see(page, "#a", "4");
  assert.equal(await page.textContent("#b"), "0");
  assert.equal(await page.getAttribute("#a", "data-props"), "", "`client` is no prop");
  assert.notEqual(await page.getAttribute("#a", "data-uid"), await page.getAttribute("#b", "data-uid"));
  assert.equal(await page.getAttribute("#a", "data-uid"), (await site.get("/")).$("#a").getAttribute("data-uid"));
  assert.doesNotMatch(await downloaded(page), /PAGE-ONLY|idle-awake/);
  assert.deepEqual(page.errors, []);
});

test("an island has no wrapper, and its several roots keep their place among siblings", async () => {
  const page = await site.open("/");
  await page.click(".pair");
  await eventually(async () =>
    assert.deepEqual(await page.locator("ul > li").allTextContents(), ["first", "pair 0", "pair 1", "last"])
  );
});

test("an island's code loads when it is idle, visible or its media query matches", async () => {
  const page = await site.open("/lazy", { viewport: { width: 600, height: 500 } });
  await see(page, "#idle", "idle-awake");
  assert.doesNotMatch(await downloaded(page), /visible-awake|wide-awake/);
  await page.setViewportSize({ width: 1000, height: 500 });
  await see(page, "#wide", "wide-awake");
  assert.equal(await page.textContent("#visible"), "asleep");
  await page.locator("#visible").scrollIntoViewIfNeeded();
  await see(page, "#visible", "visible-awake");
});

test("a signal given to two islands is one signal, and so is one that they import", async () => {
  assert.equal((await site.get("/signals")).$("#total").textContent, "100");
  const page = await site.open("/signals");
  await page.click("#more");
  await see(page, "#total", "150");
  await see(page, "#more", "3");
  await page.click("#bump");
  await see(page, "#read", "8");
  assert.deepEqual(page.errors, []);
});

test("JSX given to an island ships no code, and may be shown later, with its islands and links", async () => {
  const page = await site.open("/slots");
  assert.equal(await page.locator(".server").count(), 0);
  await page.click("#shut em");
  await see(page, ".server", "SLOT-CODE home");
  await page.click("#inner");
  await see(page, "#inner", "6");
  assert.equal(await page.textContent("#open u"), "deep");
  assert.doesNotMatch(await downloaded(page), /"SLOT"/);
  await page.click(".server a");
  await page.waitForSelector("#b");
  assert.deepEqual([page.reloads(), page.errors], [0, []]);
});

test("an island inside another's JSX sees its context, and wakes by its own trigger", async () => {
  const page = await site.open("/slots");
  await page.fill("#open input", "typed");
  await page.click("#tint");
  await see(page, "#tint", "warm 1");
  assert.equal(await page.textContent("#visible"), "asleep");
  await page.locator("#visible").scrollIntoViewIfNeeded();
  await see(page, "#visible", "visible-awake");
  assert.equal(await page.inputValue("#open input"), "typed");
});

test("an island that another one renders is an ordinary component", async () => {
  const page = await site.open("/slots");
  await page.click("#made");
  await see(page, "#made", "1");
  assert.equal(await page.getAttribute("#made", "data-props"), "");
});

test("an island's props may be rich, and text in them stays text", async () => {
  const page = await site.open("/rich");
  await see(page, "#rich", "1970-01-01T00:00:00.000Z,true,true,--><script>alert(1)</script><!--");
});

test("an island that fails to load or to render leaves the others alive", async () => {
  const page = await site.open("/failing");
  await page.click("#a");
  await see(page, "#a", "1");
});

test("an island can use Head, useRouter and Link", async () => {
  const page = await site.open("/tools?tab=a");
  await see(page, "output", "/tools a");
  await page.click("#title");
  await eventually(async () => assert.equal(await page.title(), "Clicked 1"));
  assert.equal(await page.locator("title, meta[name=description], meta[charset]").count(), 3);
  await page.click("#shallow");
  await see(page, "output", "/tools b");
  await page.click("#away");
  await page.waitForSelector("#b");
  await eventually(async () => assert.equal(await page.locator("title, meta[name=description]").count(), 0));
  assert.deepEqual([page.reloads(), page.errors], [0, []]);
});

test("on a page that hydrates, an island is an ordinary component", async () => {
  assert.doesNotMatch((await site.get("/whole")).text, /<!--i/);
  const page = await site.open("/whole");
  await page.click("#a");
  await see(page, "#a", "1");
  assert.equal(await page.getAttribute("#a", "data-props"), "");
});

test('a "none" page has no script, and its dead handler is reported with its file', async () => {
  assert.doesNotMatch((await site.get("/none")).text, /<script|modulepreload|data-link/);
  assert.match(site.buildLog, /pages\/none\.js:2: it has the event handler onClick, which never runs/);
});

test("a page with no links or islands loads no script file", async () => {
  const page = await site.open("/plain");
  assert.equal(await downloaded(page), "");
});

test("a function given to an island names the island and the prop", async () => {
  const output = await failedBuild({
    "islands/map.js": "export const Chart = () => <p />;",
    "pages/index.js":
      `import { Chart } from "../islands/map"; ${ISLANDS} export default () => <Chart axes={[{ format() {} }]} />;`,
  });
  assert.match(
    output,
    /pages\/index\.js.*the island <Chart> cannot be sent the prop "axes\[0\]\.format", because it is a function/,
  );
});

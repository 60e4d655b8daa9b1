import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { ballast } from "../support/ballast.ts";
import { buildSite, eventually } from "../support/index.ts";

const see = (page, selector, text) => eventually(async () => assert.equal(await page.textContent(selector), text));
const loaded = (page, name) =>
  page.requests.some((sent) => sent.resourceType() === "script" && sent.url().includes(`/${name}-`));
const heavy = (name, body, top = "") =>
  `import { useContext, useEffect, useId, useState } from "react"; ${top}
  export default function ${name}(props) { if (props.never > ${ballast(name)}) return null; ${body} }`;
const BELOW = "<div style={{ height: 3000 }} />";

const PARTS = {
  "parts/Text.js": heavy(
    "Text",
    'return <p id="text">{props.text} <Link id="away" href="/other">Away</Link></p>;',
    'import Link from "next/link";',
  ),
  "parts/Count.js": heavy(
    "Count",
    'const [n, set] = useState(0); return <button id="count" title={useId()} onClick={() => set(n + 1)}>{n}</button>;',
  ),
  "pages/index.js":
    `import { useState } from "react"; import Count from "../parts/Count"; import Text from "../parts/Text";
    export const getStaticProps = () => ({ props: {} });
    export default function Page() {
      const [text, set] = useState("old");
      return <><button id="change" onClick={() => set("new")} /><Text text={text} />${BELOW}<Count /></>;
    }`,
  "pages/other.js": 'import Text from "../parts/Text"; export default () => <><h1>Other</h1><Text text="other" /></>;',
};

/** A text that never changes stays asleep, and wakes for a prop, for a click and for a link. */
async function usesParts(site, path) {
  const page = await site.open(path);
  assert.deepEqual([loaded(page, "Text"), loaded(page, "Count")], [false, false]);
  await page.$eval("#count", (button) => button.click());
  await see(page, "#count", "1");
  await page.click("#change");
  await see(page, "#text", "new Away");
  const other = await site.open(path);
  await other.click("#away");
  await see(other, "#text", "other Away");
  assert.deepEqual([page.errors, other.errors, other.reloads()], [[], [], 0]);
}

for (
  const [name, config, args, path] of [
    [
      "under a CSP, with locales and a base path",
      'csp: true, basePath: "/b", i18n: { locales: ["en", "fi"], defaultLocale: "en" }',
      "",
      "/b/fi",
    ],
    ["in an export", "", "--target static", "/"],
    ["on a worker", "", "--target worker", "/"],
  ]
) {
  test(`parts wake ${name}`, async () => {
    await using site = await buildSite({ ...PARTS, "next.config.js": `module.exports = { ${config} };` }, { args });
    await usesParts(site, path);
  });
}

describe("a page that wakes", () => {
  let site;
  before(async () => {
    const many = Array.from({ length: 14 }, (_, at) => `Many${at}`);
    site = await buildSite({
      ...PARTS,
      "parts/Zone.js": heavy("Zone", 'return <p id="zone">{new Date(0).getHours()}</p>;'),
      "parts/Held.js": heavy("Held", "return <input ref={props.ref} />;"),
      "parts/Fields.js": heavy("Fields", "return <input />;"),
      "pages/form.js": `import { useState } from "react"; import Fields from "../parts/Fields";
        export default function Page() {
          const [text, set] = useState("");
          return <form onChange={({ target }) => set(target.value)}><h1>{text}</h1>${BELOW}<Fields /></form>;
        }`,
      "pages/zone.js": 'import Zone from "../parts/Zone"; export default () => <Zone />;',
      "pages/held.js": 'import Held from "../parts/Held"; export default () => <Held ref={() => {}} />;',
      "pages/regenerated.js": `export { default } from "./index";
        export const getStaticProps = () => ({ props: {}, revalidate: 1 });`,
      "pages/streamed.js": `import { Suspense, use } from "react"; import Count from "../parts/Count";
        export const getServerSideProps = () => ({ props: { late: new Promise((done) => setTimeout(done, 200, "here")) } });
        const Late = ({ late }) => <><h1>{use(late)}</h1><Count /></>;
        export default ({ late }) => <Suspense fallback="Waiting"><Late late={late} /></Suspense>;`,
      "pages/mismatch.js": `import Count from "../parts/Count"; import Text from "../parts/Text";
        export default () => <><h1>{typeof window}</h1><Text text="kept" />${BELOW}<Count /></>;`,
      "pages/visitor.js": `import Count from "../parts/Count";
        export const getServerSideProps = ({ req }) => ({ props: { name: req.cookies.name ?? null } });
        export default ({ name }) => name ? <Count /> : <h1>Sign in</h1>;`,
      ...Object.fromEntries(many.map((name) => [
        `parts/${name}.js`,
        heavy(name, 'const [on, set] = useState(false); useEffect(() => set(true), []); return <i>{on && "+"}</i>;'),
      ])),
      "pages/many.js": `${many.map((name) => `import ${name} from "../parts/${name}";`).join("")}
        export default () => <main>${many.map((name) => `<${name} />`).join("")}</main>;`,
    }, { args: "--explain" });
  });
  after(() => site.close());

  test("may have been regenerated", async () => {
    const first = await site.get("/regenerated");
    await eventually(async () => assert.equal((await site.get("/regenerated")).headers["x-nextjs-cache"], "STALE"));
    await eventually(async () => assert.equal((await site.get("/regenerated")).headers["x-nextjs-cache"], "HIT"));
    assert.equal((await site.get("/regenerated")).text, first.text);
    await usesParts(site, "/regenerated");
  });

  test("has a working boundary in a part that is streamed", async () => {
    const page = await site.open("/streamed");
    await page.click("#count");
    await see(page, "#count", "1");
    assert.deepEqual(page.errors, []);
  });

  test("tells a form of changes to the fields of a part that has no handler", async () => {
    const page = await site.open("/form");
    await page.locator("input").pressSequentially("ab");
    await see(page, "h1", "ab");
  });

  test("shows the visitor's time zone", async () => {
    await see(await site.open("/zone", { timezoneId: "Asia/Tokyo" }), "#zone", "9");
  });

  test("keeps its sleeping parts on screen, and working, when its root does not match the HTML", async () => {
    const page = await site.open("about:blank");
    await page.addInitScript(() => {
      new MutationObserver(() =>
        globalThis.blinked ||= document.readyState != "loading" && !document.getElementById("text")
      )
        .observe(document, { subtree: true, childList: true });
    });
    await page.goto(`${site.origin}/mismatch`);
    await see(page, "h1", "object");
    await page.click("#count");
    await see(page, "#count", "1");
    assert.equal(await page.evaluate(() => !!globalThis.blinked), false);
  });

  test("keeps what another script put into a sleeping part", async () => {
    const page = await site.open("/");
    await page.$eval("#text", (text) => {
      text.prepend(Object.assign(document.createElement("mark"), { textContent: "! " }));
      text.isOriginal = true;
    });
    await page.click("#change");
    await see(page, "#text", "! new Away");
    assert.equal(await page.$eval("#text", (text) => text.isOriginal), true);
  });

  test("tries a chunk again, and the click that waited for it counts", async () => {
    const page = await site.open("/");
    let failures = 2;
    await page.route(/\/Count-/, (route) => failures-- > 0 ? route.abort() : route.continue());
    await page.$eval("#count", (button) => button.click());
    await see(page, "#count", "1");
    assert.equal(page.reloads(), 0);
  });

  test("is loaded anew when a chunk never comes", async () => {
    const page = await site.open("/");
    await page.route(/\/Count-/, (route) => route.abort());
    await page.$eval("#count", (button) => button.click());
    await eventually(() => assert.equal(page.reloads(), 1), 15_000);
  });

  test("names at most ten scripts, and still wakes every part", async () => {
    const named = (await site.get("/many")).$$("script[src], link[rel=modulepreload], link[rel=prefetch]");
    assert.ok(new Set(named.map((tag) => tag.getAttribute("src") ?? tag.getAttribute("href"))).size <= 10);
    await see(await site.open("/many"), "main", "+".repeat(14));
  });

  test("is explained part by part, with what could not sleep", () => {
    assert.match(site.buildLog, /^Route +Kind +Hydrate +JS at load +JS at rest$/m);
    assert.match(site.buildLog, /^ +parts\/Text\.js +\d+\.\d kB +on a change +it only returns markup$/m);
    assert.match(site.buildLog, /^ +parts\/Count\.js +\d+\.\d kB +on intent +it has handlers$/m);
    assert.match(site.buildLog, /^ +parts\/Zone\.js +\d+\.\d kB +always +it reads the clock/m);
    assert.match(site.buildLog, /^ +parts\/Held\.js +~\d+\.\d kB +no boundary +it is given a ref$/m);
  });

  test("is explained for one request by skerry explain, which leaves the build alone", async () => {
    assert.match((await site.cli("explain --url /visitor")).output, /Count\.js .* when rendered/);
    assert.match((await site.cli("explain --url /visitor --cookie name=Ada")).output, /Count\.js .* on intent/);
    await usesParts(site, "/");
  });
});

test("the dev indicator says what a build would let sleep", async () => {
  await using site = await buildSite(PARTS, { dev: true });
  const page = await site.open("/");
  await page.click("skerry-indicator summary");
  await page.getByText("it only returns markup").waitFor({ timeout: 60_000 });
  await page.click("#count");
  await see(page, "#count", "1");
});

test("a page gets from a package's index only what it takes itself", async () => {
  const part = (name) => `export const ${name} = () => <b>{${ballast(name)}}${name}</b>;`;
  await using site = await buildSite({
    "next.config.js": 'module.exports = { hydrate: "page" };',
    "node_modules/kit/package.json":
      '{ "module": "index.js", "sideEffects": false, "peerDependencies": { "react": "*" } }',
    "node_modules/kit/index.js": `"use client"; // export * from "./none.js";
      import { Tabs as Inner } from "./tabs.js"; export * from "./more/index.js"; export { Inner as Tabs };`,
    "node_modules/kit/tabs.js": part("Tabs"),
    "node_modules/kit/more/index.js": 'export * from "./menu.js"; export * as all from "./menu.js";',
    "node_modules/kit/more/menu.js": part("Menu"),
    "pages/tabs.js": 'import { Tabs } from "kit"; export default () => <Tabs />;',
    "pages/menu.js": 'import { all, Menu } from "kit"; export default () => <p><Menu /><all.Menu /></p>;',
  });
  const page = await site.open("/menu");
  const scripts = page.requests.filter((sent) => sent.resourceType() === "script");
  const code = (await Promise.all(scripts.map(async (sent) => (await sent.response()).text()))).join();
  assert.deepEqual([await page.textContent("p"), code.includes('"Tabs"')], ["0Menu0Menu", false]);
  assert.equal(await (await site.open("/tabs")).textContent("b"), "0Tabs");
});

test("a package that requires React and the router shares their state with a page that loads in one small file", async () => {
  await using site = await buildSite({
    "node_modules/old/package.json": '{ "peerDependencies": { "react": "*" } }',
    "node_modules/old/index.js": `const React = require("react"), { useRouter } = require("next/router");
      module.exports = function Where() {
        const [n, set] = React.useState(0);
        return React.createElement("button", { onClick: () => set(n + 1) }, useRouter().pathname + n);
      };`,
    "pages/index.js": 'import Link from "next/link"; export default () => <Link href="/old">Old</Link>;',
    "pages/old.js": 'import Where from "old"; export default () => <Where />;',
  });
  assert.equal((await site.get("/")).$$("link[rel=modulepreload]").length, 1);
  const page = await site.open("/");
  await page.click("a");
  await page.click("button");
  await see(page, "button", "/old1");
  assert.deepEqual([page.errors, page.reloads()], [[], 0]);
});

test("Node's Buffer reaches only the pages that use it, and is the one of the buffer module", async () => {
  await using site = await buildSite({
    "pages/index.js": 'import Link from "next/link"; export default () => <Link href="/bytes">Bytes</Link>;',
    "pages/bytes.js": `import { Buffer as Imported } from "buffer"; import { useState } from "react";
      export default function Page() {
        const [text, set] = useState("");
        return <button onClick={() => set(Buffer.from("oban").toString("hex") + (Imported.from("") instanceof Buffer))}>{text}</button>;
      }`,
  });
  assert.match(site.buildLog, /^\/ +static +page +[23]\.\d kB/m);
  const page = await site.open("/");
  await page.click("a");
  await page.click("button");
  await see(page, "button", "6f62616etrue");
});

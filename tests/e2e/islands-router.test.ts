import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite, eventually } from "../support/index.ts";

const COLORS = { page: "rgb(1, 0, 0)", islands: "rgb(2, 0, 0)", none: "rgb(3, 0, 0)", auto: "rgb(4, 0, 0)" };
const MODES = Object.keys(COLORS);
const pages = MODES.flatMap((mode) => [
  [`styles/${mode}.css`, `h1 { color: ${COLORS[mode]} } .${mode} { top: 1px }`],
  [
    `pages/${mode}/[id].js`,
    `
    import Head from "next/head";
    import Counter from "../../islands/counter";
    import "../../styles/${mode}.css";
    export const config = { hydrate: "${mode}" };
    export async function getServerSideProps({ params, query }) {
      await new Promise((resolve) => setTimeout(resolve, Number(query.delay ?? 0)));
      if (params.id === "moved") return { redirect: { destination: "/islands/new?from=old", permanent: false } };
      return params.id === "missing" ? { notFound: true } : { props: params };
    }
    export default ({ id }) => <main style={{ height: 5000 }}>
      <Head><title>{"${mode} " + id}</title><meta name="only-${mode}" content="yes" /></Head>
      <h1>${mode} {id}</h1><input id="own" name="own" /><Counter id="inner" /><p id="end" style={{ marginTop: 2000 }}>End</p>
    </main>;`,
  ],
]);

let site;
before(async () => {
  site = await buildSite({
    ...Object.fromEntries(pages),
    "islands/counter.js": `import { useState } from "react";
      export default function Counter({ id }) { const [n, set] = useState(0); return <button id={id} onClick={() => set(n + 1)}>{n}</button>; }`,
    "islands/remote.js": `import { useEffect } from "react"; import Router from "next/router";
      export default function Remote() {
        useEffect(() => {
          if (window.Router) return;
          Object.assign(window, { Router, events: [] });
          for (const name of ["routeChangeStart", "routeChangeComplete"]) Router.events.on(name, (url) => events.push(name + " " + url));
        }, []);
        return null;
      }`,
    "pages/_app.js":
      `import Link from "next/link"; import Counter from "../islands/counter"; import Remote from "../islands/remote";
      export default ({ Component, pageProps }) => Component.bare ? <Component /> : <>
        <nav style={{ position: "fixed", top: 0, right: 0 }}>
          {${JSON.stringify(MODES)}.map((mode) => <Link key={mode} id={mode} href={"/" + mode + "/b"}>{mode}</Link>)}
          <Link id="static" href="/static">Static</Link><Link id="bare" href="/bare">Bare</Link>
          <Link id="masked" href="/islands/real" as="/mask">Masked</Link>
          <input id="shared" name="shared" /><Counter id="outer" /><Remote />
        </nav>
        <Component {...pageProps} /><footer>Foot</footer></>;`,
    "pages/static.js": "export default () => <h1>Static</h1>;",
    "pages/bare.js": "const Bare = () => <h1>Bare</h1>; Bare.bare = true; export default Bare;",
    "pages/404.js": "export default () => <h1>Lost</h1>;",
  });
});
after(() => site.close());

const see = (page, selector, text) => eventually(async () => assert.equal(await page.textContent(selector), text));
const scrolled = (page, y) => eventually(async () => assert.equal(await page.evaluate(() => scrollY), y));
async function showing(page, mode, id) {
  await see(page, "h1", `${mode} ${id}`);
  await eventually(async () => {
    assert.equal(await page.title(), `${mode} ${id}`);
    assert.equal(await page.$eval("h1", (node) => getComputedStyle(node).color), COLORS[mode]);
  });
  assert.deepEqual(await page.$$eval("meta[name^=only]", (tags) => tags.map((tag) => tag.name)), [`only-${mode}`]);
  assert.equal(await page.locator("nav, main, footer").count(), 3);
}

for (const from of MODES) {
  for (const to of MODES) {
    test(`a link, Back and Forward work from "${from}" to "${to}"`, async () => {
      const page = await site.open(`/${from}/a`, { waitUntil: "load" });
      const routed = from !== "none" && to !== "none";
      if (from !== "none") await page.waitForFunction(() => window.Router);
      await page.fill("#shared", "kept");
      await page.fill("#own", "typed");
      await page.evaluate(() => scrollTo(0, 900));
      await page.click(`#${to}`);
      await showing(page, to, "b");
      await scrolled(page, 0);
      if (routed) {
        assert.equal(await page.inputValue("#shared"), "kept", "_app keeps its DOM");
        assert.equal(await page.inputValue("#own"), from === to ? "typed" : "", "only the same page keeps its DOM");
        assert.deepEqual(await page.evaluate(() => events), [
          `routeChangeStart /${to}/b`,
          `routeChangeComplete /${to}/b`,
        ]);
        assert.equal(await page.textContent("[aria-live]"), `${to} b`);
        assert.equal(await page.evaluate(() => document.activeElement.localName), "body");
        await eventually(async () => {
          await page.click("#inner");
          assert.notEqual(await page.textContent("#inner"), "0");
        });
      }
      await page.goBack();
      await showing(page, from, "a");
      await scrolled(page, 900);
      await page.goForward();
      await showing(page, to, "b");
      if (routed) assert.equal(page.reloads(), 0);
      assert.deepEqual(page.errors, []);
      await page.context().close();
    });
  }
}

test("an island in _app keeps its state from one merged page to the next", async () => {
  const page = await site.open("/islands/a");
  await page.click("#outer");
  await page.click("#inner");
  await page.click("#auto");
  await showing(page, "auto", "b");
  assert.deepEqual([await page.textContent("#outer"), await page.textContent("#inner")], ["1", "0"]);
  await page.click("#outer");
  await see(page, "#outer", "2");
});

test("a late response never overwrites a newer one", async () => {
  for (const [slow, quick] of [["islands", "page"], ["page", "islands"], ["islands", "auto"]]) {
    const page = await site.open("/auto/a");
    const results = await page.evaluate(async ([slow, quick]) => {
      const first = Router.push(`/${slow}/slow?delay=400`);
      await new Promise((resolve) => setTimeout(resolve, 100));
      const results = await Promise.all([first, Router.push(`/${quick}/quick`)]);
      await new Promise((resolve) => setTimeout(resolve, 500));
      return results;
    }, [slow, quick]);
    assert.deepEqual(results, [false, true]);
    await showing(page, quick, "quick");
  }
});

test("redirects, not found, fragments and masks work on the way to a merged page", async () => {
  const page = await site.open("/page/a");
  await page.evaluate(() => Router.push("/auto/moved"));
  await showing(page, "islands", "new");
  assert.equal(page.url(), `${site.origin}/islands/new?from=old`);
  for (const mode of ["auto", "page"]) {
    await page.evaluate((mode) => Router.push(`/${mode}/missing`), mode);
    assert.deepEqual([await page.textContent("h1"), page.url()], ["Lost", `${site.origin}/${mode}/missing`]);
  }
  await page.evaluate(() => Router.push("/auto/c#end"));
  assert.ok(Math.abs((await page.locator("#end").boundingBox()).y) < 2);
  await page.click("#masked");
  await showing(page, "islands", "real");
  assert.deepEqual([page.url(), page.reloads()], [`${site.origin}/mask`, 0]);
});

test("only a static page's HTML is prefetched, and nothing under Save-Data", async () => {
  const fetched = (page) =>
    page.requests.filter((sent) => sent.resourceType() === "fetch").map((sent) => new URL(sent.url()).pathname);
  const page = await site.open("/auto/a");
  await page.hover("#islands");
  assert.deepEqual(fetched(page).filter((path) => !path.includes("/_next/static/")).sort(), ["/bare", "/static"]);
  await page.click("#static");
  await see(page, "h1", "Static");
  assert.equal(page.reloads(), 0);

  const thrifty = await site.open("about:blank");
  await thrifty.addInitScript(() => Object.defineProperty(navigator, "connection", { value: { saveData: true } }));
  await thrifty.goto("/auto/a", { waitUntil: "networkidle" });
  assert.deepEqual(fetched(thrifty), []);
});

test("a page with no script can be reached by the router, reloaded, and left by Back", async () => {
  const page = await site.open("/islands/a");
  await page.click("#bare");
  await see(page, "h1", "Bare");
  assert.equal(page.reloads(), 0);
  await page.reload();
  assert.equal(await page.locator("script[src]").count(), 0);
  await page.goBack();
  await showing(page, "islands", "a");
});

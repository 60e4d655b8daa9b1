import assert from "node:assert/strict";
import { createServer } from "node:http";
import { once } from "node:events";
import { connect } from "node:net";
import { after, before, test } from "node:test";
import { buildSite, eventually, MEMORY_CAP } from "../support/index.ts";

// A part settles when the test opens its gate, so no test depends on how fast anything is.
const shared = `
  import { Component, Suspense, use, useId } from "react";
  import dynamic from "next/dynamic";
  import Head from "next/head";
  import Counter from "../islands/counter";
  const Styled = dynamic(() => import("./styled"));
  const Part = ({ name, value }) => <section id={name} data-uid={useId()}>
    <p>{use(value).text} {use(value).at.getUTCFullYear()}</p><Counter id={name + "-count"} />
    {name === "slow" && <><Head><title>Late title</title></Head><Styled /></>}
  </section>;
  const Twice = ({ quick, slow }) => <p id="twice">{use(quick).text}+{use(slow).text}</p>;
  const Outer = ({ quick, slow }) => <div id="outer">{use(slow).text}<Suspense fallback="…"><i id="nested"><Text value={quick} /></i></Suspense></div>;
  const Text = ({ value }) => use(value).text;
  class Boundary extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render() { return this.state.error ? <p id="caught">{this.state.error.message}</p> : this.props.children; }
  }
  export default function Page({ key_, quick, slow, bare }) {
    const last = <Suspense fallback={<p id="slow-wait">Waiting</p>}><Part name="slow" value={slow} /></Suspense>;
    return <main>
      <h1>Shell {key_}</h1>
      {bare ? last : <Boundary>{last}<Suspense fallback="…"><Twice quick={quick} slow={slow} /><Outer quick={quick} slow={slow} /></Suspense></Boundary>}
      <Suspense fallback={<p id="quick-wait">Waiting</p>}><Part name="quick" value={quick} /></Suspense>
    </main>;
  }`;
const MODES = ["page", "islands"];
const files = {
  "lib/gates.js": `
    const gates = globalThis.gates ??= new Map();
    export function gate(name) {
      if (!gates.has(name)) { const gate = {}; gate.promise = new Promise((resolve, reject) => Object.assign(gate, { resolve, reject })); gate.promise.catch(() => {}); gates.set(name, gate); }
      return gates.get(name);
    }
    const part = (key, name, delay) => (delay ? new Promise((resolve) => setTimeout(resolve, delay)) : gate(key + name).promise)
      .then(() => ({ text: name + "-" + key + "</script>", at: new Date(0) }));
    export function load({ query, request }) {
      const { key } = query;
      if (query.watch) request.signal.addEventListener("abort", () => console.log("aborted " + key));
      return { props: { key_: key, bare: !!query.bare, quick: part(key, "quick", Number(query.quick)), slow: part(key, "slow", Number(query.slow)) } };
    }`,
  "pages/api/open.js": `import { gate } from "../../lib/gates";
    export default (req, res) => { gate(req.query.gate)[req.query.fail ? "reject" : "resolve"](new Error("SECRET cause")); res.end(); };`,
  "lib/page.js": shared,
  "lib/styled.js":
    'import s from "./styled.module.css"; export default () => <b id="styled" className={s.late}>Styled</b>;',
  "lib/styled.module.css": ".late { color: rgb(9, 0, 0) }",
  "islands/counter.js": `import { useState } from "react";
    export default function Counter({ id }) { const [n, set] = useState(0); return <button id={id} onClick={() => set(n + 1)}>{n}</button>; }`,
  ...Object.fromEntries([...MODES, "none"].map((mode) => [
    `pages/${mode}.js`,
    `
    export { default } from "../lib/page"; export { load as getServerSideProps } from "../lib/gates"; export const config = { hydrate: "${mode}" };`,
  ])),
  "pages/index.js": `import { useEffect } from "react"; import Router from "next/router";
    export default function Home() { useEffect(() => void (window.Router = Router), []); return <h1>Home</h1>; }`,
  "islands/reader.js": `import { use, useState } from "react";
    export default function Reader({ value }) { const [n, set] = useState(0); return <button title={use(value).text} onClick={() => set(n + 1)}>{n}</button>; }`,
  "pages/promised.js": `import { Suspense } from "react"; import Reader from "../islands/reader";
    export { load as getServerSideProps } from "../lib/gates";
    export default ({ key_, quick }) => <><h1>Shell {key_}</h1><Suspense fallback="…"><Reader value={quick} /></Suspense></>;`,
  "pages/500.js": "export default () => <h1>Sunk</h1>;",
  "skerry.config.js": "export default { csp: true };",
};

let site;
let keys = 0;
let abandoned;
before(async () => {
  site = await buildSite(files, { env: MEMORY_CAP });
  // It waits for the server's limit while the other tests run.
  abandoned = site.get("/islands?key=never");
});
after(() => site.close());

const see = (page, selector, text) => eventually(async () => assert.equal(await page.textContent(selector), text));
const open = (gate, fail) => site.get(`/api/open?gate=${gate}${fail ? "&fail=1" : ""}`);
async function counts(page, selector) {
  await eventually(async () => {
    await page.click(selector);
    assert.notEqual(await page.textContent(selector), "0");
  });
}

/** Arrives at a streaming page, by loading it or by navigating, and collects what its policy refuses. */
async function arrive(how, mode, query = "", origin = site.origin) {
  const key = `k${keys++}`;
  const url = `/${mode}?key=${key}${query}`;
  const page = await site.open("about:blank", { origin });
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && page.errors.push(message.text()));
  await page.goto(how === "load" ? url : "/", { waitUntil: "commit" });
  if (how !== "load") {
    await page.waitForFunction(() => window.Router, undefined, { polling: 20 });
    await page.evaluate((url) => Router.push(url), url);
  }
  await see(page, "h1", `Shell ${key}`);
  return { page, key };
}

for (const mode of MODES) {
  for (const how of ["load", "navigation"]) {
    test(`on ${how}, an "${mode}" page shows its shell, then each part, alive, as it settles`, async () => {
      const { page, key } = await arrive(how, mode);
      await page.waitForSelector("#quick-wait");
      await open(`${key}quick`);
      await see(page, "#quick p", `quick-${key}</script> 1970`);
      await counts(page, "#quick-count");
      assert.equal(await page.locator("#slow-wait").count(), 1);

      await open(`${key}slow`);
      await see(page, "#twice", `quick-${key}</script>+slow-${key}</script>`);
      await see(page, "#outer #nested", `quick-${key}</script>`);
      await counts(page, "#slow-count");
      await eventually(async () => assert.equal(await page.title(), "Late title"));
      assert.equal(await page.locator("#styled").evaluate((node) => getComputedStyle(node).color), "rgb(9, 0, 0)");
      assert.notEqual(await page.getAttribute("#slow", "data-uid"), await page.getAttribute("#quick", "data-uid"));
      assert.equal(await page.locator("#slow-wait, #quick-wait").count(), 0);
      assert.equal(await page.locator("#slow, #quick").count(), 2);
      assert.deepEqual(page.errors, []);
    });

    test(`on ${how}, a rejection on an "${mode}" page shows the nearest boundary, without its message`, async () => {
      const { page, key } = await arrive(how, mode);
      await open(`${key}slow`, true);
      await see(page, "#caught", "An error occurred on the server.");
      await open(`${key}quick`);
      await counts(page, "#quick-count");
      assert.match(site.log(), /SECRET cause/);
      assert.doesNotMatch(await page.content(), /SECRET/);
    });

    test(`on ${how}, with no boundary the error page takes over an "${mode}" page`, async () => {
      const { page, key } = await arrive(how, mode, "&bare=1");
      await open(`${key}slow`, true);
      await eventually(async () =>
        assert.match(await page.innerText("body"), mode === "page" ? /Application error/ : /^Sunk/)
      );
      await open(`${key}quick`);
    });
  }

  test(`with parts of 300 and 1,500 ms, the quick one of an "${mode}" page works before the slow one comes`, async () => {
    const { page } = await arrive("load", mode, "&quick=300&slow=1500");
    // The page notes the order itself, so that a slow test runner cannot change it.
    const early = await page.evaluate(() =>
      new Promise((resolve) => {
        const timer = setInterval(() => {
          const button = document.querySelector("#quick-count");
          const late = !!document.querySelector("#slow");
          if (late || Number(button?.textContent)) resolve(clearInterval(timer) ?? !late);
          button?.click();
        }, 10);
      })
    );
    assert.ok(early);
    await page.waitForSelector("#slow");
  });
}

for (const how of ["load", "navigation"]) {
  test(`on ${how}, pending promises reject when the connection drops`, async () => {
    const sockets = [];
    const proxy = createServer().removeAllListeners("connection").on("connection", (socket) => {
      const upstream = connect(site.port, "127.0.0.1").on("error", () => {});
      socket.on("error", () => {}).pipe(upstream).pipe(socket);
      upstream.on(
        "data",
        (chunk) => /x-skerry-stream/i.test(chunk.toString("latin1")) && sockets.push(socket, upstream),
      );
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const { page, key } = await arrive(how, "page", "", `http://127.0.0.1:${proxy.address().port}`);
    await open(`${key}quick`);
    await counts(page, "#quick-count");
    for (const socket of sockets) socket.destroy();
    await page.getByText("The connection ended before this value arrived.").waitFor({ timeout: 30_000 });
    await page.context().close();
    proxy.close();
  });
}

test("an island that is given a promise streams in with its value", async () => {
  assert.match(site.buildLog, /promised +server +islands/);
  const { page, key } = await arrive("load", "promised");
  await open(`${key}quick`);
  await counts(page, `button[title^=quick-${key}]`);
  assert.deepEqual(page.errors, []);
});

test("the shell passes through compression before any part has settled", async () => {
  for (const encoding of ["gzip", "br", "identity"]) {
    const key = `k${keys++}`;
    const response = await site.request(`/islands?key=${key}`, { headers: { "accept-encoding": encoding } });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let text = "";
    while (!text.includes("<!--sent-->")) text += (await reader.read()).value;
    assert.match(text, /<title|<h1>Shell/);
    await Promise.all([open(`${key}quick`), open(`${key}slow`)]);
    for (let chunk; !(chunk = await reader.read()).done;) text += chunk.value;
    assert.match(text, new RegExp(`slow-${key}.*</html>$`, "s"));
  }
});

test("the data function's signal aborts when the visitor leaves", async () => {
  const controller = new AbortController();
  const response = await site.request("/page?key=gone&watch=1", { signal: controller.signal });
  await response.body.getReader().read();
  assert.doesNotMatch(site.log(), /aborted gone/);
  controller.abort();
  await eventually(() => assert.match(site.log(), /aborted gone/));
});

test('crawlers and "none" pages get the finished document in order', async () => {
  for (const [mode, agent] of [["none", "Firefox"], ["page", "Googlebot/2.1"], ["islands", "bingbot/2.0"]]) {
    const page = await site.get(`/${mode}?key=bot&quick=5&slow=20`, { headers: { "user-agent": agent } });
    assert.deepEqual(page.$$("main > section").map(({ id }) => id), ["slow", "quick"]);
    assert.equal(page.$("head title").textContent, "Late title");
    assert.doesNotMatch(page.text, /<template|Waiting/);
  }
  const page = await site.open("/page?key=bot&quick=5&slow=20", { userAgent: "Googlebot/2.1" });
  await counts(page, "#slow-count");
  assert.deepEqual(page.errors, []);
});

test("fifty overlapping streams never mix data", async () => {
  const texts = await Promise.all(Array.from({ length: 50 }, async (_, i) => {
    const response = await site.request(
      `/${MODES[i % 2]}?key=v${i}x&quick=${1 + (i * 37) % 90}&slow=${1 + (i * 53) % 120}`,
    );
    return response.text();
  }));
  texts.forEach((text, i) => {
    assert.deepEqual([...new Set(text.match(/\bv\d+x/g))], [`v${i}x`]);
    assert.match(text, /id="twice"/);
  });
});

test("each response has a fresh nonce on all our scripts, and a cached page has hashes", async () => {
  const nonces = [];
  for (let i = 0; i < 2; i++) {
    const page = await site.get("/page?key=n&quick=5&slow=20");
    const [, nonce] = /script-src 'self' 'nonce-([^']+)'/.exec(page.headers["content-security-policy"]);
    assert.deepEqual([...new Set(page.$$("script").map((script) => script.getAttribute("nonce")))], [nonce]);
    nonces.push(nonce);
  }
  assert.notEqual(nonces[0], nonces[1]);
  const cached = await site.get("/500");
  assert.match(cached.headers["content-security-policy"], /script-src 'self' 'sha256-/);
  const page = await site.open("about:blank");
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && page.errors.push(message.text()));
  await page.goto("/500");
  assert.deepEqual([await page.locator("script").count(), page.errors], [1, []]);
});

test("a promise that never settles is cut off at the limit", async () => {
  assert.match((await abandoned).text, /id="caught"[^]*<\/html>$/);
  assert.match(site.log(), /\/islands: a promise took more than 30000 ms/);
});

test("a _document streams unless it wraps renderPage, and an export has its policy in a meta", async () => {
  await using wrapped = await buildSite({
    ...files,
    "pages/_document.js": `import Document from "next/document";
      export default class extends Document {
        static getInitialProps(context) {
          const { renderPage } = context;
          if (context.query.wrap) context.renderPage = () => renderPage({ enhanceApp: (App) => App });
          return Document.getInitialProps(context);
        }
      }`,
  });
  assert.match((await wrapped.get("/islands?key=d&quick=5&slow=20")).text, /<template data-part.*<\/body><\/html>$/s);
  assert.doesNotMatch((await wrapped.get("/islands?key=d&quick=5&slow=20&wrap=1")).text, /<template/);
  for (const path of ["page.js", "islands.js", "none.js", "promised.js", "api"]) wrapped.remove(`pages/${path}`);
  await wrapped.build("--target static");
  assert.match(
    wrapped.read("out/500.html"),
    /<head><meta http-equiv="Content-Security-Policy" content="[^"]*&#x27;sha256-/,
  );
});

test("a promise that use() waits for may reject without an unhandled rejection", async () => {
  await using site = await buildSite({
    "pages/index.js": `import { Suspense, use } from "react";
      export const getServerSideProps = () =>
        ({ props: { tide: new Promise((_, reject) => setTimeout(reject, 20, new Error("No table"))) } });
      const Tide = ({ tide }) => use(tide);
      export default ({ tide }) => <Suspense fallback="Waiting"><Tide tide={tide} /></Suspense>;`,
    "pages/api/mark.js": 'export default (req, res) => res.end(console.error("Afterwards"));',
  });
  await site.get("/", { headers: { "user-agent": "Mozilla/5.0" } });
  await site.get("/api/mark");
  await eventually(() => assert.match(site.log(), /No table.*Afterwards/s));
  assert.doesNotMatch(site.log(), /Unhandled/);
});

// A second Skerry stands for Next.js here, since what is tested is the comparing.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { changedLines, withoutVariables } from "../../src/cli/compare/lines.ts";
import { chromiumPlace, launchBrowser } from "../conformance/lib/chromium.mjs";
import { type App, buildSite, type Files, freePort, type Site, writeApp } from "../support/index.ts";

const MARKUP = "<img src=x onerror=alert(1)></li>";

/** Another site, which the pages link to, redirect to and post to. */
const strayed: string[] = [];
const elsewhere = createServer((req, res) => res.end(`${strayed.push(`${req.method} ${req.url}`)}`));
let files: Files;
let reference: Site;

before(async () => {
  await once(elsewhere.listen(0, "127.0.0.1"), "listening");
  const other = `http://127.0.0.1:${elsewhere.address().port}`;
  files = {
    "style.css": "h1 { color: teal }",
    "pages/_app.js":
      'import "../style.css";\nexport default ({ Component, pageProps }) => <Component {...pageProps} />;',
    "pages/index.js": `import Link from "next/link";
      export default () => <><a href="${other}/link">Away</a> <a href="/api/log">Sign out</a> <Link href="/boats/kestrel">Kestrel</Link></>;`,
    "pages/boats/[name].js": `export const getServerSideProps = ({ params, req }) =>
        ({ props: { ...params, host: req.headers.host, time: new Date().toISOString(), luck: Math.random() } });
      export default ({ name, host, time, luck }) =>
        <><p>{name} of {host} left at {time}</p><hr color={"#" + luck.toString(16).slice(2, 8)} size="20" /></>;`,
    "pages/tides/[day].js": `export const getStaticPaths = () => ({ paths: ["/tides/monday"], fallback: false });
      export const getStaticProps = () => ({ props: {} });
      export default () => <h1>Tides</h1>;`,
    "pages/typing/[id].js": `import { useEffect, useState } from "react";
      const TEXT = "All the tides of the year";
      export default function () {
        const [count, setCount] = useState(0);
        useEffect(() => void (count < TEXT.length && setTimeout(setCount, 150, count + 1)), [count]);
        return <h2 style={{ opacity: count < TEXT.length ? 0.3 : 1 }} data-count={count}>{TEXT}</h2>;
      }`,
    "pages/lost/[id].js": "export default () => null;",
    "pages/counter.js": `import { useState } from "react";
      export default function () {
        const [count, setCount] = useState(0);
        return <><button onClick={() => setCount(count + 1)}>More</button><p>{count} boats</p></>;
      }`,
    "pages/order.js": `function order() {
        navigator.sendBeacon("/api/log");
        for (const url of ["/api/log", "${other}/post"]) fetch(url, { method: "POST", keepalive: true }).catch(() => {});
        open("${other}/popup");
      }
      export default () => <form method="post" action="/api/log"><button onClick={order}>Order</button></form>;`,
    "pages/account.js": `export const getServerSideProps = ({ req }) => req.cookies.session === "s3cret"
        ? { props: {} }
        : { redirect: { destination: "${other}/login", permanent: false } };
      export default () => <p>Skipper</p>;`,
    "pages/api/log.js": 'export default (req, res) => res.end(console.log("logged", req.method));',
  };
  reference = await buildSite(files);
});
after(() => reference.close().finally(() => elsewhere.close()));

function compare(app: App, flags = "") {
  const { executablePath, env } = chromiumPlace();
  const { LD_LIBRARY_PATH, FONTCONFIG_PATH } = env ?? process.env;
  const browser = { CHROMIUM: executablePath, LD_LIBRARY_PATH, FONTCONFIG_PATH };
  return app.cli(`compare --against ${reference.origin} ${flags}`, browser);
}

/** What was printed about one path. */
const about = (output: string, path: string) =>
  output.split(/^\[\d+\/\d+\] /m).find((part) => part.split(/\s+/)[1] === path) ?? output;

test("two copies of one app do not differ, and nothing is written or crawled elsewhere", async () => {
  using app = writeApp(files);
  const { code, output } = await compare(app, "--click");
  assert.equal(code, 0, output);
  assert.deepEqual([...output.matchAll(/same +(\S+)/g)].map(([, path]) => path).sort(), [
    "/",
    "/account",
    "/boats/kestrel",
    "/counter",
    "/order",
    "/skerry-compare/no-such-page",
    "/tides/monday",
  ]);
  assert.match(output, /No path was found for \/lost\/\[id\]/);
  assert.match(app.read(".skerry/compare.html"), /link &quot;Kestrel&quot;, and Back/);
  assert.deepEqual(strayed, []);
  assert.doesNotMatch(reference.log() + app.read(".skerry/compare.html"), /logged/);
  assert.deepEqual(readdirSync(join(app.dir, ".skerry")).sort(), [".gitignore", "compare", "compare.html"]);
});

test("it finds a dead button, a missing style, a wrong link, a changed status and what a cookie hides", async () => {
  const edit = (name: string, from: string, to: string) => ({ [name]: `${files[name]}`.replace(from, to) });
  using app = writeApp({
    ...files,
    "style.css": "",
    ...edit("pages/counter.js", "count + 1", "count"),
    ...edit("pages/index.js", '/link">', '/wrong">'),
    ...edit("pages/account.js", "Skipper", `{${JSON.stringify(MARKUP)}}`),
    "pages/order.js": `${files["pages/order.js"]}
      export const getServerSideProps = ({ res }) => (res.statusCode = 410, { props: {} });`,
  });
  const only = ["/", "/counter", "/tides/monday", "/order", "/account"];
  const { code, output } = await compare(app, `--click --only ${only} --cookie "theme=dark; session=s3cret"`);
  assert.equal(code, 1, output);
  assert.match(
    about(output, "/counter"),
    /click on the button "More": text: "1 boats" on Next.js, "0 boats" on Skerry/,
  );
  assert.doesNotMatch(about(output, "/counter"), /as it loads/);
  assert.match(about(output, "/tides/monday"), /^DIFFERS.*\n +desktop, as it loads: screenshot: \d+ pixels differ\n$/);
  assert.match(about(output, "/"), /links: "Away -> \S+\/link" on Next.js, "Away -> \S+\/wrong" on Skerry/);
  assert.match(about(output, "/order"), /status and redirects: "200 \/order" on Next.js, "410 \/order" on Skerry/);
  assert.match(output, /5 of 5 paths differ/);
  assert.doesNotMatch(output + app.read(".skerry/compare.html"), /s3cret/);

  await using browser = await launchBrowser(createRequire(import.meta.url));
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(app.dir, ".skerry/compare.html")).href);
  assert.equal(await page.textContent("h1"), "5 of 5 paths differ");
  assert.ok((await page.locator(".lines li").allTextContents()).includes(MARKUP));
  assert.equal(await page.locator('img[src="x"]').count(), 0);
  await page.click("summary:has-text('/tides/monday')");
  const shown = page.locator("details:has(summary:has-text('/tides/monday')) a").nth(1);
  await shown.scrollIntoViewIfNeeded();
  assert.equal(await shown.locator("img").evaluate((image) => image.decode().then(() => image.naturalWidth)), 1280);
  assert.ok(await shown.locator("path").evaluate((marks) => marks.getBBox().width > 0));
});

test("--allow-writes lets a form through, --ignore leaves elements out, and an animation may end", async () => {
  const typing = `${files["pages/typing/[id].js"]}`.replace("150", "1");
  using app = writeApp({ ...files, "style.css": "", "pages/typing/[id].js": typing });
  const only = ["/order", "/tides/monday", "/typing/1"];
  const { code, output } = await compare(app, `--only ${only} --click --allow-writes --ignore h1`);
  assert.equal(code, 0, output);
  assert.match(output, /No difference in 3 paths/);
  assert.match(reference.log(), /logged POST/);
});

test("a dead URL, a missing browser and a bad flag each get one line, before anything is built", async () => {
  using app = writeApp(files);
  const against = `--against ${reference.origin}`;
  for (
    const [flags, expected] of [
      ["", /Say where the app runs/],
      ["--against localhost:3000", /must be a URL that starts with http/],
      [`--against http://127.0.0.1:${await freePort()}`, /Nothing answers at http:\/\/127/],
      [against, /CHROMIUM is "\/no\/browser"/],
      [`${against} --cookie s3cret`, /--cookie takes what a Cookie header holds/],
      [`${against} --paths 0`, /--paths must be a whole number/],
    ]
  ) {
    const { code, output } = await app.cli(`compare ${flags}`, { CHROMIUM: "/no/browser" });
    assert.deepEqual([code, output.trim().split("\n").length], [1, 1], output);
    assert.match(output, expected);
  }
  assert.ok(!existsSync(join(app.dir, ".skerry")));
});

test("noise excuses only the lines and words that vary in the reference", () => {
  const changed = (ours: string[], repeat: string[]) => changedLines(["Oban", "High at 10:00", "End"], ours, [repeat]);
  const later = ["Oban", "High at 10:02", "End"];
  assert.deepEqual(changed(["Oban", "High at 10:01", "End"], later), { removed: [], added: [] });
  assert.deepEqual(changed(["Wick", "High at 10:01", "End"], later), { removed: ["Oban"], added: ["Wick"] });
  assert.deepEqual(changed(["Oban", "Low at 10:01", "End"], later).added, ["Low at 10:01"]);
  assert.deepEqual(changed(["Oban", "End"], later).removed, ["High at 10:00"]);
  assert.deepEqual(changed(["Oban", "A", "B", "C", "End"], ["Oban", "D", "E", "End"]), { removed: [], added: [] });
});

test("one error is the same under two minifiers' names", () => {
  const same = (...errors: string[]) => new Set(errors.map((text) => withoutVariables(`Uncaught ${text}`))).size === 1;
  assert.ok(same("TypeError: r is not a function", "TypeError: (0 , n.Z) is not a function"));
  assert.ok(same("TypeError: e.props.onSave is not a function", "TypeError: t.props.onSave is not a function"));
  assert.ok(!same("TypeError: e.onSave is not a function", "TypeError: e.onOpen is not a function"));
  assert.ok(same("rc: No chart", "e$: No chart") && !same("rc: No chart", "rc: No tide"));
  assert.ok(!same("TypeError: e is not a function", "TypeError: e is not iterable"));
  assert.ok(same(...["a", "b"].map((name) => `ReferenceError: Cannot access '${name}' before initialization`)));
});

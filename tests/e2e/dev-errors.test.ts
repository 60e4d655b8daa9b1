import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite, eventually, type Site } from "../support/index.ts";

const FILES = {
  "lib/anchor.ts":
    'interface Unused {\n  name: string;\n}\n\nexport function drop(): string {\n  throw new Error("the <b>anchor</b> is stuck");\n}\n',
  "pages/server.js": `import { drop } from "../lib/anchor";
    export const getServerSideProps = () => ({ props: { text: drop() } });
    export default ({ text }) => <h1>{text}</h1>;`,
  "pages/click.js": `import { useState } from "react";
export default function Page() {
  const [n, set] = useState(0);
  return <><button id="add" onClick={() => set(n + 1)}>{n}</button>
    <button id="fail" onClick={() => { throw new RangeError("too deep"); }} /></>;
}`,
  "pages/render.js": `import { useState } from "react";
export default function Page() {
  const [failing, set] = useState(false);
  if (failing) throw new Error("aground");
  return <button onClick={() => set(true)}>Afloat</button>;
}`,
  "pages/mismatch.js": `export const config = { hydrate: "page" };
    const side = typeof window === "undefined" ? "ashore" : "at sea";
    export default () => <main><time suppressHydrationWarning>{side}!</time><p>We are {side}</p></main>;`,
  "pages/missing.js": `import { useState } from "react";
    export default function Page() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>Count {n}</button>; }`,
  "pages/props.js": `import { useState } from "react";
    export const getServerSideProps = () => ({ props: { depth: 4 } });
    export default function Page({ depth }) { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>{depth} {n}</button>; }`,
  "pages/api/mute.js": "export default () => {};",
  "pages/api/later.js":
    "export const config = { api: { externalResolver: true } }; export default (req, res) => { setTimeout(() => res.end()); };",
  "pages/api/empty.js": 'export default (req, res) => res.status(204).send("lost");',
  "pages/api/sunk.js": 'export default () => { throw new Error("sunk"); };',
  "pages/faulty.js": "export const getStaticProps = () => ({ wrong: 1 });\nexport default () => null;",
};

let site: Site;
before(async () => void (site = await buildSite(FILES, { dev: true })));
after(() => site.close());

const edit = (path: string, from: string, to: string) => site.write(path, site.read(path).replace(from, to));
const overlay = (page) => page.locator("skerry-overlay dialog");
const shows = (page, pattern: RegExp) =>
  eventually(async () => assert.match(await overlay(page).innerText(), pattern), 15_000);
const cleared = (page) => overlay(page).waitFor({ state: "hidden" });

test("a server error is shown and logged at its line in the source, and the fix brings the page", async () => {
  const page = await site.open("/server");
  await shows(page, /Server error[^]*the <b>anchor<\/b> is stuck[^]*lib\/anchor\.ts:6:\d+[^]*> 6 \|\s+throw new Error/);
  await shows(page, /pages\/server\.js:2:/);
  assert.match(site.log(), /lib\/anchor\.ts:6:\d+[^]*GET \/server 500 /);
  edit("lib/anchor.ts", "throw new Error", "return String");
  await page.getByRole("heading", { name: "the <b>anchor</b> is stuck" }).waitFor();
  await cleared(page);
});

test("an error in a handler is shown at its line, and the fix clears it and keeps state", async () => {
  const page = await site.open("/click");
  await page.click("#add");
  await page.click("#fail");
  await shows(page, /Browser error[^]*RangeError: too deep[^]*pages\/click\.js:5:\d+[^]*> 5 \|/);
  await page.keyboard.press("Escape");
  await cleared(page);
  await page.click("skerry-indicator summary");
  await page.getByText("Show 1 error").click();
  await shows(page, /too deep/);
  edit("pages/click.js", "throw new RangeError", "String");
  await cleared(page);
  assert.deepEqual([await page.textContent("#add"), page.reloads()], ["1", 0]);
});

test("an error in a render is shown, and the fix brings the page back", async () => {
  const page = await site.open("/render");
  await page.click("button");
  await shows(page, /aground[^]*pages\/render\.js:4:/);
  edit("pages/render.js", 'if (failing) throw new Error("aground");', "");
  await page.getByRole("button", { name: "Afloat" }).waitFor();
  await cleared(page);
});

test("a hydration mismatch shows both versions, apart from one that is suppressed", async () => {
  const page = await site.open("/mismatch");
  await shows(page, /Hydration mismatch[^]*-\s+We are ashore\s+\+\s+We are at sea/);
  assert.doesNotMatch(await overlay(page).innerText(), /ashore!/);
});

test("an import of a missing file is shown until the file is made, and state survives", async () => {
  const page = await site.open("/missing");
  await page.click("button");
  site.write(
    "pages/missing.js",
    `import { unit } from "../new/unit";\n${site.read("pages/missing.js").replace("{n}<", "{n} {unit}<")}`,
  );
  await shows(page, /Build error[^]*Cannot find "\.\.\/new\/unit"[^]*pages\/missing\.js:1:/);
  assert.equal((await site.get("/click")).status, 200);
  site.write("new/unit.js", 'export const unit = "knots";');
  await page.getByText("Count 1 knots").waitFor();
  await cleared(page);
});

test("an edit that makes a data function throw is shown over the open page, whose state survives", async () => {
  const page = await site.open("/props");
  await page.click("button");
  edit("pages/props.js", "depth: 4", "depth: sounding");
  await shows(page, /Server error[^]*sounding[^]*pages\/props\.js:2:/);
  edit("pages/props.js", "depth: sounding", "depth: 5");
  await page.getByRole("button", { name: "5 1" }).waitFor();
  await cleared(page);
});

test("a data function that returns the wrong thing is named with its file", async () => {
  const { status, text } = await site.get("/faulty");
  assert.equal(status, 500);
  assert.match(text, /pages\/faulty\.js:1:14\s+getStaticProps returned the key/);
});

test("an API route shows its error, and the log names one that drops its body or never answers", async () => {
  assert.match((await site.get("/api/sunk")).text, /Error: sunk/);
  await site.get("/api/later");
  await site.get("/api/empty");
  const leaving = new AbortController();
  const asking = fetch(`${site.origin}/api/mute`, { signal: leaving.signal }).catch(() => {});
  await eventually(() => assert.match(site.log(), /\/api\/mute: the handler ended before it answered/), 15_000);
  leaving.abort();
  await asking;
  assert.match(site.log(), /\/api\/empty: the status 204 has no body/);
  assert.doesNotMatch(site.log(), /\/api\/(later|empty): the handler ended/);
});

test("a _document that leaves out a part is named in the log, and so is what an export would lose", async () => {
  site.write(
    "pages/_document.js",
    `import { Head, Html, Main } from "next/document"; export default () => <Html><Head /><body><Main /></body></Html>;`,
  );
  site.write("next.config.js", 'module.exports = { output: "export", redirects: () => [] };');
  await eventually(async () => {
    await site.get("/click");
    assert.match(site.log(), /_document does not render <NextScript \/>\./);
    assert.match(site.log(), /it will be without "redirects"[^]*it will be without API routes/);
  }, 15_000);
  assert.match((await site.get("/props")).text, /getServerSideProps needs a server, and this app is exported/);
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { site } from "../../lib/site.mjs";

export const mode = "manual";
export const packages = {
  "@babel/runtime": "7",
  "@linaria/core": "6.3.0",
  "@linaria/react": "6.3.0",
  "@serwist/next": "9.0.15",
  "@vanilla-extract/css": "1.21.3",
  "@vanilla-extract/next-plugin": "2.4.14",
  "@wyw-in-js/babel-preset": "0.6.0",
  "@wyw-in-js/transform": "0.6.0",
  // Linaria's loader parses with its `next/babel`.
  "next": "15.0.4",
  "next-pwa": "5.6.0",
  "next-with-linaria": "1.3.0",
  "serwist": "9.0.15",
  "webpack": "5",
};

const PACKAGE = { "package.json": readFileSync(new URL("package.json", import.meta.url)) };
const COUNTER = `import { useState } from "react";
  export default function Home() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>{n}</button>; }`;

/** The worker takes over, and its cache holds the page's own scripts. */
async function precaches(t) {
  const page = await t.open("/");
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  const scripts = page.requests.map((request) => request.url()).filter((url) => /_next\/static\/.+\.js$/.test(url));
  assert.ok(scripts.length);
  const isCached = (url) => caches.match(url, { ignoreSearch: true }).then(Boolean);
  for (const url of scripts) await t.eventually(async () => assert.ok(await page.evaluate(isCached, url), url));
  assert.deepEqual(page.errors, []);
}

async function isTeal(t) {
  const page = await t.open("/");
  assert.equal(await page.$eval("h1", (title) => getComputedStyle(title).color), "rgb(0, 128, 128)");
  assert.deepEqual(page.errors, []);
}

export default {
  "next-pwa's worker precaches the build": site({
    ...PACKAGE,
    "next.config.js": 'module.exports = require("next-pwa")({ dest: "public" })({});',
    "public/robots.txt": "",
    "pages/index.js": COUNTER,
  }, precaches),

  "Serwist's worker precaches the build": site({
    ...PACKAGE,
    "next.config.mjs": `import serwist from "@serwist/next";
      export default serwist({ swSrc: "sw.js", swDest: "public/sw.js" })({});`,
    "sw.js": `import { Serwist } from "serwist";
      new Serwist({ precacheEntries: self.__SW_MANIFEST, skipWaiting: true, clientsClaim: true }).addEventListeners();`,
    "public/robots.txt": "",
    "pages/index.js": COUNTER,
  }, precaches),

  "Linaria's styles reach the page": site({
    ...PACKAGE,
    "next.config.js": 'module.exports = require("next-with-linaria")({});',
    "colours.js": 'export const sea = "teal";',
    "pages/index.js": `import { styled } from "@linaria/react"; import { sea } from "../colours";
      const Title = styled.h1\`color: \${sea};\`;
      export default function Home() { return <Title>Home</Title>; }`,
  }, isTeal),

  "vanilla-extract's styles reach the page": site({
    ...PACKAGE,
    "next.config.js": 'module.exports = require("@vanilla-extract/next-plugin").createVanillaExtractPlugin()({});',
    "colours.js": 'export const sea = "teal";',
    "title.css.js": `import { style } from "@vanilla-extract/css"; import { sea } from "./colours";
      export const title = style({ color: sea });`,
    "pages/index.js": `import { title } from "../title.css.js";
      export default function Home() { return <h1 className={title}>Home</h1>; }`,
  }, isTeal),
};

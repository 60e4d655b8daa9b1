import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { after, before, describe, test } from "node:test";
import { buildSite, eventually, failedBuild, writeApp } from "../support/index.ts";

// It has one glyph, an "A" that is 2em wide.
const wide = readFileSync(new URL("../conformance/apps/media/assets/wide.ttf", import.meta.url));

const page = (imports: string, call: string) => ({
  "pages/index.js": `import ${imports};
    const font = ${call};
    export default () => <span className={font.className} style={{ fontSize: 20 }}>A</span>;`,
});

describe("Google fonts", () => {
  const asked: string[] = [];
  let isDown = false;
  const env = { SKERRY_GOOGLE_FONTS_URL: "" };
  /** The statuses of pages that come in place of the next answers. */
  const faults: number[] = [];
  const google = createServer(({ url, socket }, response) => {
    if (isDown) return void socket.destroy();
    if (faults.length) return response.writeHead(faults.shift()).end("<html>Sign in to the network</html>");
    asked.push(url);
    if (url === "/metadata/fonts/Open%20Sans") {
      return response.end(`)]}'\n{"axes":[{"tag":"wdth","min":75,"max":100},{"tag":"wght","min":300,"max":800}]}`);
    }
    if (url.startsWith("/files/")) return response.end(Buffer.concat([wide, Buffer.from(url)]));
    if (!/^\/css2\?family=(Open\+Sans|Lato)/.test(url)) return response.writeHead(400).end();
    const face = (subset: string, range: string) =>
      `/* ${subset} */\n@font-face {\n font-family: 'Open Sans';\n` +
      ` src: url(${env.SKERRY_GOOGLE_FONTS_URL}/files/${subset}.ttf);\n unicode-range: ${range};\n}\n`;
    response.end(face("greek", "U+0370-03FF") + face("latin", "U+0000-00FF"));
  });
  const openSans = page(
    '{ Open_Sans as Sans } from "next/font/google"',
    'Sans({ subsets: ["latin"], style: ["normal", "italic"], axes: ["wdth"] })',
  );

  before(async () => {
    await once(google.listen(0, "127.0.0.1"), "listening");
    env.SKERRY_GOOGLE_FONTS_URL = `http://127.0.0.1:${google.address().port}`;
  });
  after(() => void google.close());

  test("a font is downloaded once, served by the app and preloaded for its subsets", async () => {
    await using site = await buildSite(openSans, { env });
    assert.ok(
      asked.includes("/css2?family=Open+Sans:ital,wdth,wght@0,75..100,300..800;1,75..100,300..800&display=swap"),
    );
    const html = await site.get("/");
    const preloads = html.$$("link[rel=preload][as=font][crossorigin]").map((link) => link.getAttribute("href"));
    assert.equal(preloads.length, 1);
    assert.match((await site.get(preloads[0])).text, /latin\.ttf$/);
    assert.match(
      (await site.get(html.$("link[rel=stylesheet]").getAttribute("href"))).text,
      /Fallback'[^}]*size-adjust/,
    );

    const browser = await site.open("/");
    await eventually(async () => assert.equal(await browser.$eval("span", (node) => node.offsetWidth), 40));
    assert.deepEqual(browser.requests.filter((request) => !request.url().startsWith(site.origin)), []);
    await site.build();
    assert.equal(asked.length, 4);
  });

  test("@next/font works, and fixed weights need no catalogue", async () => {
    using app = writeApp(page('{ Lato } from "@next/font/google"', 'Lato({ weight: ["700", "400"] })'), { env });
    await app.build();
    assert.ok(asked.includes("/css2?family=Lato:wght@400;700&display=swap"));
  });

  test("a font that Google does not have fails the build", async () => {
    const output = await failedBuild(page('{ Nowhere } from "next/font/google"', "Nowhere()"), { env });
    assert.match(output, /pages\/index\.js:2:\d+: Google Fonts has no "Nowhere"/);
  });

  test("a 503, and a 200 that is no CSS, are tried again and never kept", async () => {
    faults.push(503, 200);
    await using site = await buildSite(page('{ Lato } from "next/font/google"', 'Lato({ weight: "400" })'), { env });
    assert.doesNotMatch(site.buildLog, /cannot be reached/);
    const sheet = await site.get((await site.get("/")).$("link[rel=stylesheet]").getAttribute("href"));
    assert.match(sheet.text, /_next\/static\/media\/.+\.ttf/);
    assert.deepEqual(faults, []);
  });

  test("HTTP_PROXY carries the downloads", async () => {
    const carried: string[] = [];
    const proxy = createServer(({ url }, response) => {
      carried.push(new URL(url).pathname);
      get(url, (answer) => answer.pipe(response.writeHead(answer.statusCode)));
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const HTTP_PROXY = `http://127.0.0.1:${proxy.address().port}`;
    const through = { ...env, HTTP_PROXY, http_proxy: undefined, NO_PROXY: undefined, no_proxy: undefined };
    using app = writeApp(page('{ Lato } from "next/font/google"', 'Lato({ weight: "400" })'), { env: through });
    await app.build().finally(() => proxy.close());
    assert.deepEqual(carried.sort(), ["/css2", "/files/greek.ttf", "/files/latin.ttf", "/metadata/fonts/Lato"]);
  });

  test("with no network there is one warning and a fallback font", async () => {
    isDown = true;
    const other = page('{ Lato } from "next/font/google"', 'Lato({ fallback: ["monospace"] })')["pages/index.js"];
    await using site = await buildSite({ ...openSans, "pages/other.js": other }, { env });
    assert.equal(site.buildLog.match(/Google Fonts cannot be reached/g).length, 1);
    const browser = await site.open("/other");
    assert.equal(await browser.$eval("span", (node) => getComputedStyle(node).fontFamily), "Lato, monospace");
  });
});

test("a font call that cannot be compiled is reported at its place", async () => {
  const local = (call: string) => failedBuild(page('localFont from "next/font/local"', call));
  assert.match(await local('localFont({ src: "./gone.woff2" })'), /index\.js:2:\d+: cannot find the font "\.\/gone/);
  assert.match(await local("localFont({ src: process.env.FONT })"), /index\.js:2:\d+: .* cannot be computed/);
});

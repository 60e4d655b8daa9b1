import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { test } from "node:test";
import { buildSite, failedBuild } from "../support/index.ts";

const PIXEL = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64");

function version(name: string, config = "") {
  const page = (title: string, data: string) =>
    `import dynamic from "next/dynamic";
    import Image from "next/image";
    import Link from "next/link";
    import pixel from "../pixel.gif";
    import styles from "../page.module.css";
    const Tally = dynamic(() => import("../tally.js"), { ssr: false });
    export const ${data} = () => ({ props: { name: "${name}" } });
    export default ({ name }) => <main className={styles.page}>
      <h1>${title} {name}</h1><Tally /><Image src={pixel} alt="" /><Image src={pixel} alt="" unoptimized />
      {["ssg", "ssr"].map((to) => <Link key={to} id={to} href={"/" + to}>{to}</Link>)}
    </main>;`;
  return {
    "next.config.js": `module.exports = { deploymentId: "${name}", generateBuildId: () => "same", ${config} };`,
    "pixel.gif": PIXEL,
    "page.module.css": '.page { background: url("./pixel.gif?v=1") }',
    "tally.js": `import { useState } from "react";
      export default function () {
        const [count, setCount] = useState(0);
        return <button onClick={() => setCount(count + 1)}>Tally {count}</button>;
      }`,
    "pages/index.js": page("home", "getStaticProps"),
    "pages/ssg.js": page("ssg", "getStaticProps"),
    "pages/ssr.js": page("ssr", "getServerSideProps"),
  };
}

test("a proxy can keep an open page on its deployment, and the page reloads once that is gone", async () => {
  await using blue = await buildSite(version("blue"));
  await using green = await buildSite(version("green"));
  const ports = { blue: blue.port, green: green.port };
  const unmarked: string[] = [];
  let newest = blue.port;
  const proxy = createServer((req, res) => {
    const id = req.headers["x-deployment-id"] ?? new URL(req.url, blue.origin).searchParams.get("dpl");
    if (!id && req.url !== "/favicon.ico") unmarked.push(req.url);
    const options = { host: "127.0.0.1", port: ports[id] ?? newest, path: req.url, headers: req.headers };
    request(options, (answer) => answer.pipe(res.writeHead(answer.statusCode, answer.headers)))
      .on("error", () => res.destroy()).end();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  try {
    const page = await blue.open("/");
    await page.goto(`http://127.0.0.1:${proxy.address().port}/`);
    newest = green.port;
    for (const to of ["ssr", "ssg"]) {
      await page.click(`#${to}`);
      await page.waitForSelector(`h1:text("${to} blue")`);
    }
    await page.click("button");
    await page.waitForSelector('button:text("Tally 1")');
    await page.evaluate(() => Promise.all([...document.images].map((image) => image.decode())));
    assert.deepEqual([unmarked, page.errors], [["/"], []]);

    delete ports.blue;
    await page.click("#ssr");
    await page.waitForSelector('h1:text("ssr green")');
    assert.deepEqual(unmarked, ["/", "/ssr"]);
  } finally {
    proxy.close().closeAllConnections();
  }
});

test("NEXT_DEPLOYMENT_ID wins, and source maps still lead to the right line", async () => {
  const id = `dpl_${"x".repeat(60)}`;
  await using site = await buildSite(version("blue", "productionBrowserSourceMaps: true"), {
    env: { NEXT_DEPLOYMENT_ID: id },
  });
  const page = await site.open("/");
  await page.waitForSelector("button");
  const scripts = page.requests.map((request) => new URL(request.url())).filter((url) => url.pathname.endsWith(".js"));
  assert.deepEqual([...new Set(scripts.map(({ search }) => search))], [`?dpl=${id}`]);
  const texts = await Promise.all(scripts.map(async ({ pathname }) => [pathname, (await site.get(pathname)).text]));
  const [path, text] = texts.find(([, text]) => text.includes('"Tally "'));
  const map = new TraceMap((await site.get(`${path}.map`)).json());
  const before = text.slice(0, text.indexOf("]=")).split("\n");
  assert.equal(originalPositionFor(map, { line: before.length, column: before.at(-1).length }).line, 3);
});

test("an id that cannot stand in a URL is refused", async () => {
  assert.match(await failedBuild(version("a&b")), /"deploymentId" must be letters, digits, - and _/);
});

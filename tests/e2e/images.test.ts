import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { buildSite, eventually, failedBuild, MEMORY_CAP, type Site } from "../support/index.ts";

const CACHE_BYTES = 60_000;
const plain = (width: number, height: number) => sharp({ create: { width, height, channels: 3, background: "teal" } });
const photo = await plain(800, 400).jpeg().toBuffer();
const sideways = await plain(800, 400).withMetadata({ orientation: 6 }).jpeg().toBuffer();
const noise = await sharp(crypto.getRandomValues(new Uint8Array(140 * 140 * 3)), {
  raw: { width: 140, height: 140, channels: 3 },
}).png().toBuffer();
const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"/>';

/** A small file whose header claims 15,000 by 15,000 pixels. */
const vast = await plain(1, 1).png().toBuffer();
vast.writeUInt32BE(15_000, 16);
vast.writeUInt32BE(15_000, 20);
vast.writeUInt32BE(crc32(vast.subarray(12, 29)), 29);

describe("the image optimiser", () => {
  const asked: string[] = [];
  const held: (() => void)[] = [];
  const origin = createServer(({ url, headers }, response) => {
    asked.push(`${url}${headers.cookie ?? ""}`);
    const [, , name, rest] = url.split("/");
    if (name === "to") return response.writeHead(302, { location: decodeURIComponent(rest) }).end();
    if (name === "loop") return response.writeHead(302, { location: url }).end();
    if (name === "held") return void held.push(() => response.end(photo));
    if (name === "long") return void response.write(photo, () => response.end(Buffer.alloc(200_000)));
    const body = { photo, noise, vast, svg, page: "<h1>Hello</h1>", cut: photo.subarray(0, 40) }[name];
    response.writeHead(body ? 200 : 404, { "content-type": "image/png", "cache-control": "max-age=99999" }).end(body);
  });
  let site: Site;
  let remote: string;

  const config = (images: object) => `module.exports = { images: ${JSON.stringify(images)} };`;
  const image = (url: string, { w = 64, q = 75, accept = "image/webp" } = {}, from = site) =>
    from.get(`/_next/image?url=${encodeURIComponent(url)}&w=${w}&q=${q}`, { headers: { accept, cookie: "a=1" } });
  async function shapeOf(response) {
    assert.equal(response.status, 200, response.text);
    const { format, width, height } = await sharp(response.bytes).metadata();
    assert.equal(response.headers["content-type"], `image/${format}`);
    return `${format} ${width}x${height}`;
  }
  async function refuses(answer, reason: RegExp) {
    const { status, text, headers } = await answer;
    assert.match(text, /^("(url|w|q)" parameter|The requested resource|Unable to optimize)/);
    assert.match(`${status} ${headers["x-skerry-reason"]}`, new RegExp(`^400 .*${reason.source}`));
  }

  before(async () => {
    await once(origin.listen(0, "127.0.0.1"), "listening");
    const { port } = origin.address();
    remote = `http://127.0.0.1:${port}/open`;
    site = await buildSite({
      "next.config.js": config({
        remotePatterns: [{ hostname: "127.0.0.1", port: `${port}`, pathname: "/open/**" }],
        dangerouslyAllowLocalIP: true,
        maximumResponseBody: 100_000,
        maximumDiskCacheSize: CACHE_BYTES,
      }),
      "public/photo.jpg": photo,
      "art/Side Ways.JPG": sideways,
      "pages/api/photo.js": `export default (req, res) =>
        res.end(req.headers.cookie ? "personal" : Buffer.from("${photo.toString("base64")}", "base64"));`,
      "pages/index.js": `import Image from "next/image";
        import art from "../art/Side Ways.JPG";
        export default () => <Image src={art} width={100} alt="" priority />;`,
      "pages/handlers.js": `import { useState } from "react";
        import Image from "next/image";
        export default function Handlers() {
          const [seen, setSeen] = useState([]);
          const note = (event) => setSeen((seen) => [...seen, event.type].sort());
          const props = { width: 9, height: 9, alt: "", loading: "eager", onLoad: note, onError: note };
          return <p><Image src="/photo.jpg" {...props} /><Image src="/gone.jpg" {...props} />{seen.join()}</p>;
        }`,
    }, { env: MEMORY_CAP });
  });
  after(async () => {
    await site?.close();
    origin.closeAllConnections();
    origin.close();
  });

  test("an image is resized, never enlarged, and converted only to what the browser accepts", async () => {
    assert.equal(await shapeOf(await image("/photo.jpg")), "webp 64x32");
    assert.equal(await shapeOf(await image("/photo.jpg", { w: 1080, accept: "*/*" })), "jpeg 800x400");
  });

  test("an imported photo is upright, immutable and needs no script", async () => {
    const page = await site.get("/");
    assert.deepEqual([page.$("img").getAttribute("height"), page.$("script[src]")], ["200", null]);
    const response = await site.get(page.$("img").getAttribute("src"));
    assert.equal(await shapeOf(response), "jpeg 256x512");
    assert.match(response.headers["cache-control"], /immutable/);
  });

  test("onLoad and onError are called once, even if the image settled before hydration", async () => {
    const page = await site.open("/handlers");
    await eventually(async () => assert.equal(await page.textContent("p"), "error,load"));
    await page.route(/\/_next\/static\//, (route) => setTimeout(() => route.continue(), 300));
    await page.reload();
    await eventually(async () => assert.equal(await page.textContent("p"), "error,load"));
  });

  test("an API route can be the source, and gets no cookie", async () => {
    assert.equal(await shapeOf(await image("/api/photo")), "webp 64x32");
  });

  test("a remote image is fetched once, without cookies, and then comes from disk", async () => {
    const [first] = await Promise.all([1, 2, 3].map(() => image(`${remote}/photo/once`)));
    assert.equal(first.headers["cache-control"], "public, max-age=99999, must-revalidate");
    await site.restart();
    assert.equal((await image(`${remote}/photo/once`)).headers["x-nextjs-cache"], "HIT");
    assert.deepEqual(asked.filter((url) => url.includes("once")), ["/open/photo/once"]);
  });

  test("a redirect is followed only to what the config allows, and not for ever", async () => {
    assert.equal(await shapeOf(await image(`${remote}/to/%2Fopen%2Fphoto`)), "webp 64x32");
    await refuses(image(`${remote}/to/%2Fclosed%2Fphoto`), /redirect .*remotePatterns/);
    await refuses(image(`${remote}/../closed/photo`), /remotePatterns/);
    await refuses(image(`${remote}/loop`), /more than 3 times/);
    assert.ok(!asked.includes("/closed/photo"));
  });

  test("a refused request is a 400 that says why", async () => {
    await refuses(site.get("/_next/image?w=64&q=75"), /"url" must be given once/);
    await refuses(image("/photo.jpg", { w: 65 }), /"w" must be in images.deviceSizes/);
    await refuses(image("/photo.jpg", { q: 76 }), /"q" must be in images.qualities: 75/);
    for (const start of ["//", "/\\", "/\t/"]) await refuses(image(`${start}${remote.slice(7)}/photo`), /one "\/"/);
    await refuses(image("data:image/png,x"), /http or https/);
    await refuses(image("/photo.jpg?v=1"), /localPatterns/);
    await refuses(image("/_next/%69mage"), /optimiser itself/);
    await refuses(image("/gone.png"), /status 404/);
  });

  test("bytes, pixels and formats are limited, whatever the source declares", async () => {
    await refuses(image(`${remote}/long`), /maximumResponseBody/);
    await refuses(image(`${remote}/vast`), /pixels/);
    await refuses(image(`${remote}/svg`), /dangerouslyAllowSVG/);
    await refuses(image(`${remote}/page`), /not an image/);
    await refuses(image(`${remote}/cut`), /cannot be read/);
  });

  test("only a few originals are fetched at a time", async () => {
    const answers = Array.from({ length: 12 }, (_, index) => image(`${remote}/held/${index}`));
    await eventually(() => assert.ok(held.length >= 8));
    await site.get("/");
    assert.equal(held.length, 8);
    held.splice(0).forEach((release) => release());
    await eventually(() => assert.equal(held.length, 4));
    held.splice(0).forEach((release) => release());
    assert.deepEqual(new Set((await Promise.all(answers)).map(({ status }) => status)), new Set([200]));
  });

  test("the disk cache stays within its limit by dropping what was used longest ago", async () => {
    const cacheOf = async (index: number) =>
      (await image(`${remote}/noise/${index}`, { w: 128 })).headers["x-nextjs-cache"];
    for (let index = 1; index < 16; index++) await cacheOf(0).then(() => cacheOf(index));
    assert.deepEqual([await cacheOf(0), await cacheOf(1)], ["HIT", "MISS"]);
    const folder = join(site.dir, ".skerry/cache/images");
    assert.ok(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) <= CACHE_BYTES);
  });

  test("by default an allowed host may not be a private one, and an allowed SVG is sandboxed and untouched", async () => {
    await using strict = await buildSite({
      "next.config.js": config({ domains: ["127.0.0.1"], dangerouslyAllowSVG: true, loaderFile: "./loader.js" }),
      "loader.js": "export default ({ src, width }) => `/cdn${src}@${width}`;",
      "public/a.svg": svg,
      "pages/index.js":
        'import Image from "next/image"; export default () => <Image src="/a.png" width={9} height={9} />;',
    });
    await refuses(image(`${remote}/photo/private`, {}, strict), /private address/);
    assert.ok(!asked.includes("/open/photo/private"));
    const { text, headers } = await image("/a.svg", {}, strict);
    assert.deepEqual([text, /sandbox/.test(headers["content-security-policy"])], [svg, true]);
    assert.equal((await strict.get("/")).$("img").getAttribute("src"), "/cdn/a.png@32");
  });
});

test("an imported file that is no image fails the build", async () => {
  const page = 'import art from "../art.png"; export default () => <img src={art.src} />;';
  assert.match(
    await failedBuild({ "pages/index.js": page, "art.png": "version git-lfs" }),
    /art\.png: this is not an image/,
  );
});

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { buildSite, type Site } from "../support/index.ts";

const FILM = randomBytes(700_000);
const PROSE = "The tide comes in. ".repeat(500);
let site: Site;

before(async () => {
  site = await buildSite({
    "pages/index.js": `import { useState } from "react";
      export default function Home() { const [n, set] = useState(0); return <b onClick={() => set(1)}>{n}</b>; }`,
    "public/digits.txt": "0123456789",
    "public/empty.txt": "",
    "public/prose.txt": PROSE,
    "public/film.mp4": FILM,
    "public/changing.txt": "before",
    "public/going.txt": "here",
    "public/private/a b é#%.txt": "odd",
    "public/.env": "SECRET=1",
    "public/.well-known/security.txt": "contact",
    "static/old.css": "a{}",
    "shared/linked.txt": "linked",
  });
  symlinkSync(join(site.dir, "shared"), join(site.dir, "public/link"));
  symlinkSync(join(site.dir, "public"), join(site.dir, "public/loop"));
  await site.restart();
});
after(() => site.close());

test("files of public/ and static/ are served with their type, whatever their name", async () => {
  const odd = await site.get("/private/a%20b%20%C3%A9%23%25.txt");
  assert.deepEqual([odd.text, odd.headers["content-type"]], ["odd", "text/plain; charset=utf-8"]);
  assert.match((await site.get("/static/old.css")).headers["content-type"], /^text\/css/);
  assert.equal((await site.get("/.well-known/security.txt")).text, "contact");
  assert.equal((await site.get("/link/linked.txt")).text, "linked");
  assert.equal((await site.get("/empty.txt")).status, 200);
});

test("no spelling of a path reaches a hidden file, another folder or the build", async () => {
  const paths = [
    "/.env",
    "/private%2Fa%20b%20%C3%A9%23%25.txt",
    "/..%2Fpackage.json",
    "/%2e%2e/package.json",
    "/_next/static/..%2Fskerry-build.json",
    "/_next/static/../../.skerry/skerry-build.json",
    "/digits.txt%00",
    "/private",
  ];
  for (const path of paths) assert.ok([400, 404].includes((await site.get(path)).status), path);
});

test("an unchanged file is a 304, by its ETag or its date", async () => {
  for (const path of ["/digits.txt", "/film.mp4"]) {
    const { headers } = await site.get(path);
    assert.equal((await site.get(path, { headers: { "if-none-match": headers.etag } })).status, 304);
    assert.equal((await site.get(path, { headers: { "if-modified-since": headers["last-modified"] } })).status, 304);
    assert.equal((await site.get(path, { headers: { "if-none-match": '"other"' } })).status, 200);
  }
});

test("ranges of small and large files are exact", async () => {
  const small = await site.get("/digits.txt", { headers: { range: "bytes=2-4" } });
  assert.deepEqual([small.status, small.text, small.headers["content-range"]], [206, "234", "bytes 2-4/10"]);
  const large = await site.get("/film.mp4", { headers: { range: "bytes=1000-200000" } });
  assert.ok(large.bytes.equals(FILM.subarray(1000, 200_001)));
  assert.ok((await site.get("/film.mp4")).bytes.equals(FILM));
  const beyond = await site.get("/digits.txt", { headers: { range: "bytes=10-" } });
  assert.deepEqual([beyond.status, beyond.headers["content-range"]], [416, "bytes */10"]);
  assert.equal((await site.get("/digits.txt", { headers: { range: "bytes=2-4", "if-range": '"old"' } })).status, 200);
});

test("HEAD gives a file's length and no body", async () => {
  const { headers, bytes } = await site.get("/film.mp4", { method: "HEAD" });
  assert.deepEqual([headers["content-length"], bytes.length], ["700000", 0]);
});

test("text is compressed as the client asks, once and never twice", async () => {
  for (const [encoding, decode] of [["br", brotliDecompressSync], ["gzip", gunzipSync]] as const) {
    const { headers, bytes } = await site.get("/prose.txt", { headers: { "accept-encoding": encoding } });
    assert.deepEqual([headers["content-encoding"], decode(bytes).toString()], [encoding, PROSE]);
  }
  const part = await site.get("/prose.txt", { headers: { "accept-encoding": "gzip", range: "bytes=0-1999" } });
  assert.equal(part.text, PROSE.slice(0, 2000));
});

test("hashed files are cached for good, and public ones and plain pages are not", async () => {
  assert.equal((await site.get("/")).headers["cache-control"], undefined);
  const script = (await site.get("/")).$("script[src]").getAttribute("src");
  assert.equal((await site.get(script)).headers["cache-control"], "public, max-age=31536000, immutable");
  assert.equal((await site.get("/digits.txt")).headers["cache-control"], "public, max-age=0");
});

test("a public file that changes or goes while the server runs is served as it now is", async () => {
  assert.equal((await site.get("/changing.txt")).text, "before");
  site.write("public/changing.txt", "and after");
  site.remove("public/going.txt");
  assert.equal((await site.get("/changing.txt")).text, "and after");
  assert.equal((await site.get("/going.txt")).status, 404);
});

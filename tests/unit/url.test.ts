import fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { LIMITS, Refusal } from "../../src/server/request/limits.ts";
import { preferredLocale } from "../../src/server/request/locales.ts";
import { safeLocation } from "../../src/server/response/location.ts";
import { readUrl } from "../../src/server/request/url.ts";
import { createVisit } from "../../src/server/request/visit.ts";
import { joinSegments } from "../../src/shared/routing/paths.ts";
import { parseQuery } from "../../src/shared/routing/query.ts";
import { PROPERTY } from "../support/property.ts";

const i18n = { locales: ["en", "fr", "nl-BE"], defaultLocale: "en" };

/** Reads a URL just as it was sent, which is how Deno hands it over. */
function read(target, settings = {}) {
  const manifest = { buildId: "b1", settings: { basePath: "", assetPrefix: "", i18n: null, rules: {}, ...settings } };
  const visit = createVisit(
    { manifest },
    { url: `http://site.test${target}`, method: "GET", headers: new Headers() },
    {},
  );
  try {
    const response = readUrl(visit);
    return response ? { status: response.status, location: response.headers.get("location") } : visit;
  } catch (error) {
    if (error instanceof Refusal) return { status: error.status };
    throw error;
  }
}

const piece = fc.oneof(
  fc.constantFrom(
    "/",
    "/",
    "\\",
    ".",
    "..",
    "%2e",
    "%2F",
    "%5C",
    "%",
    "%25",
    "?",
    "#",
    "\t",
    "a",
    "%61",
    "é",
    "@",
    ";",
  ),
  fc.constantFrom("/shop", "/fr", "/FR", "/_next/data/b1", ".json", "/index", "example.com"),
  fc.string({ maxLength: 2 }),
);
const target = fc.array(piece, { maxLength: 10 }).map((pieces) => `/${pieces.join("")}`);
const settings = fc.record({
  basePath: fc.constantFrom("", "/shop"),
  i18n: fc.constantFrom(null, i18n),
  trailingSlash: fc.boolean(),
});

test("any URL is refused, redirected within the site, or read to a canonical path", () => {
  fc.assert(
    fc.property(target, settings, (target, settings) => {
      const result = read(target, settings);
      if (result.location) return assert.equal(new URL(result.location, "http://site.test").host, "site.test");
      if (result.status) return assert.ok([400, 404].includes(result.status));
      assert.equal(result.path, joinSegments(result.segments));
      assert.ok(result.segments.every((segment) => !["", ".", ".."].includes(segment)));
    }),
    PROPERTY,
  );
});

test("a URL reads the same whether or not the runtime has normalised it", () => {
  const facts = ({ status, location, path, query, locale, isData }) => ({
    status,
    location,
    path,
    query,
    locale,
    isData,
  });
  fc.assert(
    fc.property(target.filter((text) => !/[\t ]/.test(text)), settings, (target, settings) => {
      const { pathname, search } = new URL(`http://site.test${target}`);
      const [raw, normal] = [target, pathname + search].map((text) => facts(read(text, settings)));
      for (const each of [raw, normal]) each.location &&= new URL(each.location, "http://site.test").href;
      assert.deepEqual(raw, normal);
    }),
    PROPERTY,
  );
});

test("a query is read as URLSearchParams reads it", () => {
  const search = fc.array(fc.constantFrom("a", "b", "=", "&", "?", "__proto__", "constructor", "+", "%41", "%"));
  fc.assert(
    fc.property(
      search,
      (parts) => assert.deepEqual(read(`/?${parts.join("")}`).query, parseQuery(`?${parts.join("")}`)),
    ),
    PROPERTY,
  );
});

test("redirects for slashes come to an end", () => {
  fc.assert(
    fc.property(target, settings, (target, settings) => {
      let location = target;
      for (let hops = 0; location; hops++) {
        assert.ok(hops < 4, `${target} is still redirected`);
        location = read(location, settings).location;
      }
    }),
    PROPERTY,
  );
});

test("a data URL gives its page's path, locale and query", () => {
  const settings = { basePath: "/shop", i18n };
  const seen = (url) => (({ path, locale, asPath, isData }) => [path, locale, asPath, isData])(read(url, settings));
  assert.deepEqual(seen("/shop/_next/data/b1/fr/a/%62.json?c=1"), ["/a/b", "fr", "/a/b?c=1", true]);
  assert.deepEqual(seen("/shop/_next/data/b1/fr/index.json"), ["/", "fr", "/", true]);
  assert.deepEqual(seen("/shop/_next/data/b1/index/index.json"), ["/index", "en", "/index", true]);
  assert.equal(read("/shop/_next/data/old/a.json", settings).status, 404);
});

test("our own files are found under the asset prefix too", () => {
  assert.equal(read("/cdn/_next/static/a.js", { assetPrefix: "https://cdn.test/cdn" }).path, "/_next/static/a.js");
  assert.equal(read("/cdn/about", { assetPrefix: "/cdn" }).path, "/cdn/about");
});

test("a URL may be as long as the limit, and have as many keys", () => {
  assert.equal(read(`/${"a".repeat(LIMITS.url - 1)}`).segments.length, 1);
  assert.equal(read(`/${"a".repeat(LIMITS.url)}`).status, 414);
  assert.equal(read(`/?a${"&a".repeat(LIMITS.queryKeys - 1)}`).query.a.length, LIMITS.queryKeys);
  assert.equal(read(`/?a${"&a".repeat(LIMITS.queryKeys)}`).status, 400);
});

test("any text makes a location of one line, and a path with one slash stays on the site", () => {
  fc.assert(
    fc.property(fc.array(piece), fc.string({ unit: "binary" }), (pieces, text) => {
      const location = safeLocation(`/${(pieces.join("") + text).replace(/^\/+/, "")}`);
      assert.match(location, /^[!-~]+$/);
      assert.equal(new URL(location, "http://site.test").host, "site.test");
    }),
    PROPERTY,
  );
});

test("Accept-Language is read by weight, and a language finds its regional form", () => {
  assert.equal(preferredLocale("de, fr;q=0.5, nl;q=0.8", i18n), "nl-BE");
  assert.equal(preferredLocale("fr;q=0, ;;, *, en;q=oops", i18n), undefined);
});

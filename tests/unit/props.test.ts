import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { decodeProps } from "../../src/browser/props.ts";
import { escapeHtml, escapeJson, escapeRawText } from "../../src/shared/document/escape.ts";
import { checkProps, encodeProps, MAX_PROPS_DEPTH } from "../../src/shared/props/codec.ts";
import { PROPERTY } from "../support/property.ts";

const send = (props) =>
  decodeProps(JSON.parse(escapeJson(encodeProps(checkProps({ props }))))).then((sent) => sent.props);
const key = fc.string().filter((name) => name !== "__proto__");

test("any supported value arrives as itself", async () => {
  const all = {
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withUnicodeString: true,
    key,
  };
  // The assertion takes two invalid dates for different ones.
  const value = fc.anything(all).filter((sample) => !fc.stringify(sample).includes("Date(NaN)"));
  await fc.assert(
    fc.asyncProperty(value, async (sample) => assert.deepEqual(await send({ sample }), { sample })),
    PROPERTY,
  );
});

test("plain JSON takes the short path, unchanged", () => {
  fc.assert(
    fc.property(fc.jsonValue().map((value) => JSON.parse(JSON.stringify({ value }))), (props) => {
      assert.equal(checkProps(props).value, props);
      assert.equal(encodeProps(checkProps(props)), JSON.stringify(props));
    }),
    PROPERTY,
  );
});

test("shared references and cycles keep their identity, also through a Map", async () => {
  const author = { name: "Ada" };
  const map = new Map();
  map.set("self", map);
  const sent = await send({ first: author, second: [author], map, url: new URL("https://a.test/b"), pattern: /a/gi });
  assert.equal(sent.first, sent.second[0]);
  assert.equal(sent.map.get("self"), sent.map);
  assert.deepEqual([sent.url.href, sent.pattern], ["https://a.test/b", /a/gi]);
});

test("an object with toJSON arrives as that JSON, and the server sees the same", async () => {
  class Id {
    toJSON = () => "id-7";
  }
  const props = { ids: [new Id()] };
  assert.deepEqual(checkProps(props), { value: { ids: ["id-7"] }, rich: false });
  assert.ok(props.ids[0] instanceof Id);
  assert.deepEqual(await send(props), { ids: ["id-7"] });
});

test("any other instance arrives as JSON would send it, and is named for a warning", () => {
  class User {
    name = "Ada";
    born = new Date(0);
    greet() {}
  }
  assert.deepEqual(checkProps({ user: new User() }), {
    value: { user: { name: "Ada", born: "1970-01-01T00:00:00.000Z" } },
    rich: false,
    instance: { path: "user", name: "User" },
  });
});

test("a view of a larger buffer sends only its own bytes", async () => {
  const { bytes } = await send({ bytes: new Uint8Array([9, 1, 2, 9]).subarray(1, 3) });
  assert.deepEqual([...new Uint8Array(bytes.buffer)], [1, 2]);
});

test("what cannot be sent is named by its path", () => {
  assert.throws(() => checkProps({ a: [{ b() {} }] }), { path: "a[0].b", what: "a function" });
  assert.throws(() => checkProps({ m: new Map([["k", Symbol()]]) }), { path: 'm.get("k")', what: "a symbol" });
  assert.throws(() => checkProps({ all: [Promise.resolve()] }), { path: "all[0]", what: "an instance of Promise" });
  const deep = Array.from({ length: MAX_PROPS_DEPTH + 1 }).reduce((inner) => ({ inner }), {});
  assert.throws(() => checkProps(deep), /nested more than 200 levels/);
});

test("a __proto__ key never changes a prototype", async () => {
  for (const more of [{}, { rich: new Date(0) }]) {
    const { data } = await send({ ...more, data: JSON.parse('{ "__proto__": { "admin": true } }') });
    assert.equal(data.admin, undefined);
    assert.equal(Object.getPrototypeOf(data), Object.prototype);
  }
});

test("escaped text can end neither its element, its attribute nor its comment", () => {
  const piece = fc.constantFrom(
    "<",
    ">",
    "/",
    "!",
    "-",
    "--",
    '"',
    "&",
    "script",
    "SCRIPT",
    "style",
    "amp;",
    " ",
    "\\",
  );
  fc.assert(
    fc.property(fc.array(piece).map((list) => list.join("")), (text) => {
      assert.doesNotMatch(escapeHtml(text), /[<>"]|&(?!(amp|lt|gt|quot);)/);
      assert.equal(
        escapeHtml(text).replace(/&(\w+);/g, (_, name) => ({ amp: "&", lt: "<", gt: ">", quot: '"' })[name]),
        text,
      );
      assert.doesNotMatch(escapeJson(JSON.stringify(text)), /[<>]/);
      assert.equal(JSON.parse(escapeJson(JSON.stringify(text))), text);
      assert.doesNotMatch(escapeRawText("script", text), /<\/?script/i);
      assert.doesNotMatch(escapeRawText("style", text), /<[/!a-z]/i);
    }),
    PROPERTY,
  );
});

import fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { RequestCookies, ResponseCookies } from "../../src/page/server/cookies.ts";
import { parseCookies, parseSetCookie, serializeCookie } from "../../src/shared/cookies.ts";
import { PROPERTY } from "../support/property.ts";

const name = fc.stringMatching(/^[\w.-]{1,12}$/).filter((text) => text !== "__proto__");
const value = fc.string({ unit: "binary" });

test("the first of two cookies with one name wins, and pairs without a value are skipped", () => {
  assert.deepEqual(parseCookies('a=1; flag; a=2;b = "x%20y" ; c=100%'), { a: "1", b: "x y", c: "100%" });
});

test("cookies named like the members of an object are only cookies", () => {
  const cookies = parseCookies("__proto__=x; constructor=y; toString=z");
  assert.equal(Object.getPrototypeOf(cookies), Object.prototype);
  assert.deepEqual(Object.entries(cookies), [["constructor", "y"], ["toString", "z"]]);
});

test("any value survives the way to a browser and back, as one header line", () => {
  fc.assert(
    fc.property(name, value, (name, value) => {
      const line = serializeCookie(name, value, { path: "/", httpOnly: true });
      assert.match(line, /^[!-:<-~]+; Path=\/; HttpOnly$/);
      assert.deepEqual(parseSetCookie(line), { name, value, path: "/", httpOnly: true });
      assert.equal(parseCookies(`!other=1; ${line.split(";")[0]}`)[name], value);
    }),
    PROPERTY,
  );
});

test("any header parses to strings", () => {
  const header = fc.array(fc.oneof(fc.constantFrom(";", "=", '"', "%", " ", "__proto__"), value)).map((p) =>
    p.join("")
  );
  fc.assert(
    fc.property(header, (text) => Object.values(parseCookies(text)).every((v) => typeof v === "string")),
    PROPERTY,
  );
});

test("a name or an attribute cannot add attributes or headers", () => {
  assert.throws(() => serializeCookie("a; Domain=example.com", "1"), /name is not valid/);
  assert.throws(() => serializeCookie("a", "1", { path: "/; Domain=example.com" }), /is not valid/);
  assert.throws(() => serializeCookie("a", "1", { domain: "x\r\nLocation: /" }), /is not valid/);
});

test("changing a request's cookies changes its header and leaves the others as they came", () => {
  const headers = new Headers({ cookie: "a=1; raw=x:y; b=2" });
  const cookies = new RequestCookies(headers);
  assert.deepEqual(cookies.set("a", "x y").delete(["b", "c"]), [true, false]);
  assert.equal(headers.get("cookie"), "raw=x:y; a=x%20y");
  assert.deepEqual(cookies.get("a"), { name: "a", value: "x y" });
});

test("setting a response's cookie twice sends it once", () => {
  const headers = new Headers();
  new ResponseCookies(headers).set("a", "1").set({ name: "b", value: "2", secure: true }).delete("a");
  assert.deepEqual(headers.getSetCookie(), [
    "b=2; Path=/; Secure",
    "a=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT",
  ]);
});

import fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { fillRoute } from "../../src/shared/routing/fill-route.ts";
import { canonicalPath, joinSegments, splitPath } from "../../src/shared/routing/paths.ts";
import { createMatcher, routePattern, sortRoutes } from "../../src/shared/routing/routes.ts";
import { PROPERTY } from "../support/property.ts";

const word = fc.constantFrom("a", "b", "v1.2", "é");
const text = fc.string({ unit: "binary", minLength: 1 });
const route = fc.tuple(fc.array(fc.option(word), { maxLength: 3 }), fc.constantFrom("", "/[...rest]", "/[[...rest]]"))
  .map(([parts, tail]) => parts.map((part, i) => `/${part ?? `[p${i}]`}`).join("") + tail || "/");

test("the tree picks the route that the first of the sorted patterns does", () => {
  const segments = fc.array(fc.oneof(word, text), { maxLength: 4 });
  fc.assert(
    fc.property(fc.uniqueArray(route, { maxLength: 12 }), segments, (routes, segments) => {
      const expected = sortRoutes(routes).find((each) => new RegExp(routePattern(each)).test(joinSegments(segments)));
      assert.equal(createMatcher(routes)(segments)?.route, expected);
    }),
    PROPERTY,
  );
});

test("any params come back from the path that they fill", () => {
  const match = createMatcher(["/a/[id]/[...rest]"]);
  fc.assert(
    fc.property(text, fc.array(text, { minLength: 1 }), (id, rest) => {
      assert.deepEqual(match(splitPath(fillRoute("/a/[id]/[...rest]", { id, rest })))?.params, { id, rest });
    }),
    PROPERTY,
  );
});

test("every spelling of a path has one canonical form", () => {
  const escapeAll = (segment) =>
    [...new TextEncoder().encode(segment)].map((b) => `%${b.toString(16).padStart(2, "0")}`);
  fc.assert(
    fc.property(fc.array(text), (segments) => {
      const path = joinSegments(segments);
      assert.deepEqual(splitPath(path), segments);
      assert.equal(canonicalPath(`/${segments.map((segment) => escapeAll(segment).join("")).join("/")}/`), path);
    }),
    PROPERTY,
  );
});

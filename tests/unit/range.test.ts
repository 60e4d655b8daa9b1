import fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseRange } from "../../src/server/files/range.ts";
import { PROPERTY } from "../support/property.ts";

test("the three forms of a range name the right bytes", () => {
  assert.deepEqual(parseRange("bytes=2-5", 10), { start: 2, end: 6 });
  assert.deepEqual(parseRange("bytes=7-", 10), { start: 7, end: 10 });
  assert.deepEqual(parseRange("bytes=-3", 10), { start: 7, end: 10 });
  assert.deepEqual(parseRange("bytes=-30", 10), { start: 0, end: 10 });
  assert.deepEqual(parseRange(`bytes=4-${"9".repeat(400)}`, 10), { start: 4, end: 10 });
});

test("a range with no byte in the file is unsatisfiable", () => {
  for (const [header, size] of [["bytes=10-", 10], ["bytes=-0", 10], ["bytes=0-", 0], ["bytes=-1", 0]] as const) {
    assert.equal(parseRange(header, size), "unsatisfiable", header);
  }
});

test("a malformed range, or several, is ignored", () => {
  for (
    const header of ["", "bytes=", "bytes=-", "bytes=5-2", "bytes=0-1,4-5", "lines=1-2", "bytes=1e1-", "bytes=--1"]
  ) {
    assert.equal(parseRange(header, 10), undefined, header);
  }
});

test("whatever the header, a range is a non-empty part of the file", () => {
  const nearly = fc.stringMatching(/^bytes=[ ,.e0-9-]{0,12}$/);
  fc.assert(
    fc.property(fc.oneof(nearly, fc.string()), fc.nat(1000), (header, size) => {
      const range = parseRange(header, size);
      if (typeof range !== "object") return true;
      return Number.isInteger(range.start + range.end) && 0 <= range.start && range.start < range.end &&
        range.end <= size;
    }),
    PROPERTY,
  );
});

test("a range holds exactly the bytes of the file that lie between its ends", () => {
  fc.assert(
    fc.property(fc.nat(60), fc.nat(60), fc.nat(50), (first, more, size) => {
      const bytes = Array.from({ length: size }, (_, i) => i);
      const range = parseRange(`bytes=${first}-${first + more}`, size)!;
      const taken = range === "unsatisfiable" ? [] : bytes.slice(range.start, range.end);
      assert.deepEqual(taken, bytes.filter((i) => i >= first && i <= first + more));
    }),
    PROPERTY,
  );
});

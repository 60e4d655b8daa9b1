import fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodePage, encodePage } from "../../src/shared/formats/stored-page.ts";
import { PROPERTY } from "../support/property.ts";

const text = fc.string({ unit: "grapheme" });
const entry = fc.record({
  status: fc.constantFrom(200, 307, 404),
  html: text,
  data: text,
  headers: fc.record({ location: text }),
  revalidate: fc.oneof(fc.constant(false as const), fc.nat()),
  renderedAt: fc.nat(),
});

test("a page comes back from its bytes unchanged", () => {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  fc.assert(
    fc.property(entry, (page) => {
      const { html, data, ...rest } = decodePage(encodePage(page))!;
      const read = { ...rest, html: decoder.decode(html.bytes), data: decoder.decode(data.bytes) };
      assert.deepEqual(read, JSON.parse(JSON.stringify(page)));
    }),
    PROPERTY,
  );
});

test("a page that was cut short, or has a changed byte, is not read", () => {
  fc.assert(
    fc.property(entry, fc.nat(), fc.integer({ min: 1, max: 255 }), (page, place, bits) => {
      const bytes = encodePage(page);
      assert.equal(decodePage(bytes.subarray(0, place % bytes.length)), undefined);
      bytes[place % bytes.length] ^= bits;
      assert.equal(decodePage(bytes), undefined);
    }),
    PROPERTY,
  );
});

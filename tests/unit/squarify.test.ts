import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { squarify } from "../../src/cli/analyze/squarify.ts";
import { PROPERTY } from "../support/property.ts";

const SLACK = 1e-4;

test("tiles have their share of the area, stay inside the box and do not overlap", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 100_000 }), { minLength: 1, maxLength: 30 });
  const side = fc.integer({ min: 10, max: 2000 });
  fc.assert(
    fc.property(sizes, side, side, (sizes, width, height) => {
      const total = sizes.sort((a, b) => b - a).reduce((sum, size) => sum + size);
      const tiles = squarify(sizes, { x: 0, y: 0, width, height });
      assert.equal(tiles.length, sizes.length);
      tiles.forEach((a, index) => {
        assert.ok(Math.abs(a.width * a.height / (width * height) - sizes[index] / total) < SLACK);
        assert.ok(a.x + a.width < width + SLACK && a.y + a.height < height + SLACK);
        for (const b of tiles.slice(index + 1)) assert.ok(b.x > a.x + a.width - SLACK || b.y > a.y + a.height - SLACK);
      });
    }),
    PROPERTY,
  );
});

import assert from "node:assert/strict";

export const packages = { "@vercel/og": "~0.11.1" };

function sizeOf({ bytes }) {
  assert.equal(bytes.toString("latin1", 1, 4), "PNG");
  return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
}

export default {
  async "an edge route draws a picture of what it is asked for"(t) {
    const [oban, mull] = [await t.get("/api/card?title=Oban"), await t.get("/api/card?title=Mull")];
    assert.deepEqual([oban.headers["content-type"], ...sizeOf(oban)], ["image/png", 1200, 630]);
    assert.equal(oban.headers["cache-control"], "public, max-age=0, must-revalidate");
    assert.ok(!oban.bytes.equals(mull.bytes));
  },

  async "components and JSX draw what plain objects do"(t) {
    const plain = await t.get("/api/plain");
    assert.deepEqual(sizeOf(plain), [1200, 630]);
    assert.ok((await t.get("/api/card?title=Oban")).bytes.equals(plain.bytes));
  },

  async "the options set the status and headers"(t) {
    const { status, headers } = await t.get("/api/plain");
    assert.deepEqual([status, headers["cache-control"], headers["content-type"]], [203, "max-age=60", "image/png"]);
  },

  async "a (req, res) route sends a picture's bytes"(t) {
    assert.deepEqual(sizeOf(await t.get("/api/small")), [300, 100]);
  },

  async "edge code fetches a file that lies beside it"(t) {
    assert.deepEqual((await t.get("/api/motto")).json(), ["High water at six", "High water at six"]);
  },
};

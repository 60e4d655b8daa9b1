import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { opensIsland, rangeFrom } from "../../src/browser/islands/range.ts";
import { escapeHtml, escapeJson } from "../../src/shared/document/escape.ts";
import { PROPERTY } from "../support/property.ts";

// The code under test runs in a browser, where this is a global.
globalThis.Comment = parseHTML("").Comment;

const text = fc.array(fc.constantFrom("-->", "--!>", "<!--", "<!--/i-->", "i{", "/i", "s0", "a", '"')).map((list) =>
  list.join("")
);
const { nodes } = fc.letrec((tie) => ({
  nodes: fc.array(tie("node"), { maxLength: 4 }),
  node: fc.oneof(
    { depthSize: "small" },
    text.map((content) => ({ html: `<p>${escapeHtml(content)}</p>` })),
    fc.constantFrom("$s", "/$s", "page", "sent", "island").map((word) => ({ html: `<!--${word}-->` })),
    fc.record({ text, inner: tie("nodes") }),
    fc.record({ slot: fc.nat(20), inner: tie("nodes") }),
  ),
}));

function write({ html, text, slot, inner }) {
  if (html) return html;
  const content = inner.map(write).join("");
  return slot === undefined
    ? `<!--i${escapeJson(JSON.stringify({ text }))}-->${content}<!--/i-->`
    : `<!--s${slot}-->${content}<!--/s-->`;
}

function read(list) {
  const found = [];
  for (let index = 0, range; index < list.length; index += range.length) {
    range = rangeFrom(list[index]);
    const [first] = range;
    if (range.length === 1) found.push("node");
    else {found.push([
        opensIsland(first) ? JSON.parse(first.nodeValue.slice(1)).text : Number(first.nodeValue.slice(1)),
        read(range.slice(1, -1)),
      ]);}
  }
  return found;
}

const shapeOf = (list) => list.map(({ html, text, slot, inner }) => html ? "node" : [slot ?? text, shapeOf(inner)]);

test("islands and slots are read back as they were nested, whatever their props and text hold", () => {
  fc.assert(
    fc.property(nodes, (list) => {
      const { document } = parseHTML(`<html><body>${list.map(write).join("")}</body></html>`);
      assert.deepEqual(read([...document.body.childNodes]), shapeOf(list));
    }),
    PROPERTY,
  );
});

test("a marker whose end the parser moved elsewhere stands alone", () => {
  const { document } = parseHTML("<html><body><p><!--i{}--></p><!--/i--></body></html>");
  assert.equal(rangeFrom(document.querySelector("p").firstChild).length, 1);
});

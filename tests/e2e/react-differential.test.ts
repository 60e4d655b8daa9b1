import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { openPlayer } from "../differential/browser.ts";
import { FAMILIES } from "../differential/cases.ts";
import { FOUND } from "../differential/found.ts";
import { PROPERTY } from "../support/property.ts";
import { ROOT } from "../support/runtimes.ts";

const QUICK_CASES = 600;
/** Crossing over to the page costs more than a case does. */
const BATCH = 100;
const total = PROPERTY.seed ? QUICK_CASES : PROPERTY.numRuns;

const player = await openPlayer();
after(() => player.close());

async function assertSameAsReact(given) {
  const difference = await player.call("compare", given);
  assert.ok(!difference, `${JSON.stringify(given)}\n${difference}`);
}

for (const [name, { share, cases }] of Object.entries(FAMILIES)) {
  test(`generated trees behave as on React: ${name}`, async () => {
    const seed = PROPERTY.seed ?? Date.now();
    const all = fc.sample(cases, { seed, numRuns: Math.ceil(total * share) });
    for (let start = 0; start < all.length; start += BATCH) {
      const at = await player.call("findDifferent", all.slice(start, start + BATCH));
      if (at < 0) continue;
      // Played again by itself, the case is shrunk.
      await fc.assert(fc.asyncProperty(cases, assertSameAsReact), { seed, path: `${start + at}`, numRuns: 1 });
      assert.fail(`This differed only after other cases: ${JSON.stringify(all[start + at])}`);
    }
  });
}

for (const [name, given] of Object.entries(FOUND)) test(name, () => assertSameAsReact(given));

// React's development build lists the names that it knows.
const reactSource = readFileSync(join(ROOT, "node_modules/react-dom/cjs/react-dom-client.development.js"), "utf8");

test("every attribute that React knows is set, changed, removed and written on the server as on React", async () => {
  const table = /possibleStandardNames = \{([^}]+)\}/.exec(reactSource)[1];
  const known = new Set([...table.matchAll(/:\s+"([^"]+)"/g)].map(([, name]) => name));
  assert.ok(known.size > 350);
  const names = [...known].filter((name) => !/^(children|style|dangerouslySetInnerHTML)$/.test(name));
  for (const tag of ["div", "svg path"]) {
    assert.deepEqual(await player.call("compareAttributes", tag, [...names, "aria-x", "data-x", "other", "on"]), []);
  }
});

test("so are those that some tags read in a way of their own", async () => {
  const names = ("value defaultValue checked defaultChecked type name multiple selected muted src href data action " +
    "formAction autoFocus size className title hidden other").split(" ");
  for (const tag of "input,textarea,select,select option,a,img,object,form,button,video,my-element".split(",")) {
    // React writes "undefined" when the class of a custom element is taken away.
    const fair = names.filter((name) => tag !== "my-element" || name !== "className");
    assert.deepEqual(await player.call("compareAttributes", tag, fair), []);
  }
});

test("so is every property of a style", async () => {
  const unitless = /unitlessNumbers = new Set\(\s*"([^"]+)"/.exec(reactSource)[1].split(" ");
  assert.deepEqual(await player.call("compareStyles", [...unitless, "--custom", "--Custom"]), []);
});

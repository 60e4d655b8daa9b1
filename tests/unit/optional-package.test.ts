import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { requireOptional } from "../../src/hosts/optional-package.ts";
import { writeApp } from "../support/index.ts";

test("a package that the app cannot load is taken from beside Skerry", () => {
  using app = writeApp({
    "site/node_modules/addon/index.js": 'throw new Error("Built for another Node");',
    "tool/node_modules/addon/index.js": 'module.exports = "ours";',
  });
  const root = join(app.dir, "site");
  assert.throws(() => requireOptional("addon", { root }, "This"), /another Node/);
  assert.equal(requireOptional("addon", { root, installation: join(app.dir, "tool", "cli.js") }, "This"), "ours");
});

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, writeApp } from "../support/index.ts";

const timeout = 300_000;

/** Runs tsc on typical code, with the package installed as `name`. Only the package's own types are under test. */
function check(name: string, options: object): string {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    lib: ["dom", "dom.iterable", "esnext"],
    module: "esnext",
    allowImportingTsExtensions: true,
    esModuleInterop: true,
    types: [],
    ...options,
  };
  using app = writeApp({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "env.d.ts": name === "next"
      ? '/// <reference types="next" />\n/// <reference types="next/image-types/global" />\n'
      : '/// <reference types="skerry" />\n',
  }, { from: join(ROOT, "tests/e2e/typed-app") });
  const modules = join(app.dir, "node_modules");
  mkdirSync(join(modules, name), { recursive: true });
  for (const path of ["types", "package.json"]) {
    cpSync(join(ROOT, path), join(modules, name, path), { recursive: true });
  }
  for (const other of ["@types", "@preact", "hono", "urlpattern-polyfill", "web-vitals"]) {
    symlinkSync(join(ROOT, "node_modules", other), join(modules, other));
  }
  const { stdout, stderr } = spawnSync("node", [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: app.dir });
  return `${stdout}${stderr}`;
}

test(
  "typical Next.js code type-checks with one reference file, and so do the declarations themselves",
  { timeout },
  () => {
    assert.equal(check("skerry", { moduleResolution: "bundler", jsx: "react-jsx" }), "");
  },
);

test("it also does in an older project that installs the package as next", { timeout }, () => {
  assert.equal(check("next", { moduleResolution: "node", jsx: "preserve", skipLibCheck: true }), "");
});

test("the committed declarations are those of the source", { timeout }, () => {
  const script = 'process.stdout.write((await import("./bin/make-types.js")).declarations())';
  const fresh = execFileSync("node", ["--input-type=module", "-e", script], { cwd: ROOT, encoding: "utf8" });
  assert.ok(fresh === readFileSync(join(ROOT, "types/modules.d.ts"), "utf8"), 'Run "deno task types" and commit.');
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { test } from "node:test";
import { parseSync } from "oxc-parser";
import { ROOT } from "../support/runtimes.ts";

/** The folders that each may import, beside itself. */
const MAY_IMPORT: Record<string, string[]> = {
  shared: [],
  page: ["shared"],
  browser: ["shared", "page"],
  server: ["shared", "page"],
  hosts: ["shared", "server"],
  compiler: ["shared"],
  dev: ["shared", "page", "browser", "server", "hosts", "compiler"],
  cli: ["shared", "page", "browser", "server", "hosts", "compiler", "dev"],
};
const WEB_ONLY = ["shared", "page", "browser", "server"];
const BUILD_TOOLS = /^(esbuild|oxc-|magic-string|lightningcss)/;

const files = readdirSync(`${ROOT}/src`, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /(?<!\.d)\.ts$/.test(file));
const imports = files.flatMap(importsOf);

/** What a file loads when it runs. Types are erased, so they tie no code together. */
function importsOf(file: string) {
  const source = readFileSync(`${ROOT}/src/${file}`, "utf8");
  const { program, module } = parseSync(file, source);
  const fixed = program.body.flatMap((node) =>
    node.source && node.importKind !== "type" && node.exportKind !== "type" ? [node.source.value] : []
  );
  const lazy = module.dynamicImports.flatMap(({ moduleRequest: { start, end } }) =>
    /^"(.+)"$/.exec(source.slice(start, end))?.slice(1) ?? []
  );
  return [...fixed, ...lazy].map((specifier) => ({
    file,
    folder: file.split("/")[0],
    specifier,
    target: specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier).split("/")[0] : undefined,
  }));
}

function offenders(breaks: (found: typeof imports[number]) => unknown): string[] {
  assert.ok(imports.length > files.length);
  return imports.filter(breaks).map(({ file, specifier }) => `${file} imports ${specifier}`);
}

test("each folder of the source imports only the folders below it", () => {
  assert.deepEqual(files.filter((file) => !(file.split("/")[0] in MAY_IMPORT)), []);
  assert.deepEqual(offenders(({ folder, target }) => target && ![folder, ...MAY_IMPORT[folder]].includes(target)), []);
});

test("code that runs in browsers or on any host imports nothing of Node's", () => {
  assert.deepEqual(offenders(({ folder, specifier }) => WEB_ONLY.includes(folder) && isBuiltin(specifier)), []);
});

test("code that serves a build imports no build tool", () => {
  const serving = [...WEB_ONLY, "hosts"];
  assert.deepEqual(offenders(({ folder, specifier }) => serving.includes(folder) && BUILD_TOOLS.test(specifier)), []);
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { test } from "node:test";
import { parseSync, Visitor } from "oxc-parser";
import { ROOT } from "../support/runtimes.ts";

/** The folders that each may import, beside itself. */
const MAY_IMPORT: Record<string, string[]> = {
  shared: [],
  react: ["shared"],
  page: ["shared", "react"],
  browser: ["shared", "react", "page"],
  server: ["shared", "react", "page"],
  hosts: ["shared", "server"],
  compiler: ["shared"],
  dev: ["shared", "react", "page", "browser", "server", "hosts", "compiler"],
  cli: ["shared", "react", "page", "browser", "server", "hosts", "compiler", "dev"],
};
/** The compiler's stages. Each may import those before it. */
const STAGES = "base project source styles assets toolchains bundle hydration output build.ts".split(" ");
const LARGEST_CIRCLE = 8;
const MOST_LOOSE_FILES = 24;
const WEB_ONLY = ["shared", "react", "page", "browser", "server"];
const BUILD_TOOLS = /^(esbuild|oxc-|magic-string|lightningcss)/;

const files = readdirSync(`${ROOT}/src`, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /(?<!\.d)\.ts$/.test(file));
const importsAndTypes = files.flatMap(importsOf);
/** What is loaded at run time. Types are erased, so they put no code in the wrong place. */
const imports = importsAndTypes.filter(({ typeOnly }) => !typeOnly);

function importsOf(file: string) {
  const source = readFileSync(`${ROOT}/src/${file}`, "utf8");
  const found: { specifier: string; typeOnly: boolean }[] = [];
  const note = ({ type, source, importKind, exportKind }) => {
    const typeOnly = type === "TSImportType" || importKind === "type" || exportKind === "type";
    if (typeof source?.value === "string") found.push({ specifier: source.value, typeOnly });
  };
  new Visitor({
    ImportDeclaration: note,
    ImportExpression: note,
    ExportAllDeclaration: note,
    ExportNamedDeclaration: note,
    TSImportType: note,
  }).visit(parseSync(file, source).program);
  return found.map(({ specifier, typeOnly }) => {
    const path = specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : undefined;
    return { file, folder: file.split("/")[0], specifier, typeOnly, path, target: path?.split("/")[0] };
  });
}

function offenders(breaks: (found: typeof imports[number]) => unknown, among = imports): string[] {
  assert.ok(among.length > files.length);
  return among.filter(breaks).map(({ file, specifier }) => `${file} imports ${specifier}`);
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

test("each stage of the compiler imports only the stages before it, types included", () => {
  const stageOf = (file: string) => STAGES.indexOf(file.split("/")[1]);
  assert.deepEqual(files.filter((file) => file.startsWith("compiler/") && stageOf(file) < 0), []);
  const looksAhead = ({ folder, target, file, path }) =>
    folder === "compiler" && target === "compiler" && stageOf(path) > stageOf(file);
  assert.deepEqual(offenders(looksAhead, importsAndTypes), []);
});

test("no circle of imports is large, types included", () => {
  const next = new Map(files.map((file) => [file, [] as string[]]));
  for (const { file, path } of importsAndTypes) if (next.has(path)) next.get(file).push(path);
  const reached = new Map(files.map((file) => {
    const seen = new Set([file]);
    for (const from of seen) for (const to of next.get(from)) seen.add(to);
    return [file, seen];
  }));
  const circleOf = (file: string) => [...reached.get(file)].filter((other) => reached.get(other).has(file)).sort();
  const large = files.map(circleOf).filter((circle) => circle.length > LARGEST_CIRCLE);
  assert.deepEqual([...new Set(large.map((circle) => circle.join(" ")))], []);
});

test("no folder has many loose files", () => {
  const folders = files.map((file) => posix.dirname(file));
  const crowded = [...new Set(folders)].filter((folder) =>
    folders.filter((other) => other === folder).length > MOST_LOOSE_FILES
  );
  assert.deepEqual(crowded, []);
});

test("only the table of traits compares Next.js versions", () => {
  const compares = /nextVersion(?: \?\? \d+\))? *(?:[<>]=?|[=!]==?) *\d/;
  assert.deepEqual(files.filter((file) => compares.test(readFileSync(`${ROOT}/src/${file}`, "utf8"))), []);
});

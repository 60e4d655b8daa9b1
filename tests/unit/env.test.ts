import fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { loadEnvFiles } from "../../src/shared/config/env-files.ts";
import { expandEnv, parseEnv } from "../../src/shared/config/env.ts";
import { PROPERTY } from "../support/property.ts";

const read = (text, outer = {}) =>
  Object.fromEntries(expandEnv(parseEnv(text), (name) => new Map(Object.entries(outer)).get(name)));

function load(files, env = {}, mode = "production") {
  function readFile(path) {
    if (!(path in files)) throw Object.assign(new Error(path), { code: "ENOENT" });
    return Buffer.from(files[path]);
  }
  const system = { process: { env, versions: {}, execArgv: [] }, readFile };
  loadEnvFiles("app", mode, system, (file, reason) => new Error(`${file}: ${reason}`));
  return env;
}

test("values may be bare, quoted, exported, commented or span lines", () => {
  const text =
    `# note\nA = bare words # why\nexport B='a # b'\nC="x\\ny"\nD="one\nE=two"\nF=\nG: colon\nH={"a": "b"}\nnonsense`;
  assert.deepEqual(read(text), {
    A: "bare words",
    B: "a # b",
    C: "x\ny",
    D: "one\nE=two",
    F: "",
    G: "colon",
    H: '{"a": "b"}',
  });
});

test("a quote that is never closed takes only its own line", () => {
  assert.deepEqual(read(`A="open\nB=1\nC="closed"`), { A: '"open', B: "1", C: "closed" });
});

test("references see the environment first, then the file in any order, then their default", () => {
  const text = "A=$B/${C}/${NONE:-${B}x}/\\$5\nB=file\nC=file";
  assert.equal(read(text, { C: "sh$ell" }).A, "file/sh$ell/filex/$5");
});

test("references that go round in a circle end, and those that explode are refused", () => {
  assert.deepEqual(read("A=a$B\nB=b$A"), { A: "ab", B: "b" });
  const bomb = Array.from({ length: 40 }, (_, i) => `V${i + 1}=$V${i}$V${i}`).join("\n");
  assert.throws(() => read(`V0=x\n${bomb}`), /V21 expands to more than 1 MB/);
});

test("whatever is written in quotes is read back, with either line ending", () => {
  const entries = fc.dictionary(fc.stringMatching(/^[A-Z][A-Z_]{0,8}$/), fc.stringMatching(/^[ -&(-[\]-~é灯\n]*$/), {
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(entries, fc.constantFrom("\n", "\r\n"), (variables, ending) => {
      const text = Object.entries(variables).map(([name, value]) => `${name}='${value.replaceAll("$", "\\$")}'`).join(
        "\n",
      );
      assert.deepEqual(read(text.replaceAll("\n", ending)), variables);
    }),
    PROPERTY,
  );
});

test("any text parses to strings", () => {
  const piece = fc.oneof(fc.constantFrom("A=", "B=", "$A", "${B:-", "}", '"', "'", "\\", "#", "\n"), fc.string());
  fc.assert(
    fc.property(fc.array(piece), (pieces) => Object.values(read(pieces.join(""))).every((v) => typeof v === "string")),
    PROPERTY,
  );
});

test("a test run skips .env.local", () => {
  const files = { "app/.env.local": "A=local", "app/.env.test": "A=test", "app/.env.production": "A=production" };
  assert.equal(load(files, { NODE_ENV: "test" }).A, "test");
});

test("loading again follows edits, and never touches what the shell set", () => {
  const env = load({ "app/.env": "A=1\nB=1\nC=1" }, { C: "shell" });
  assert.deepEqual(load({ "app/.env": "A=2" }, env, "development"), { A: "2", C: "shell", NODE_ENV: "development" });
});

test("a byte-order mark and UTF-16 are read, and a legacy code page is named", () => {
  assert.equal(load({ "app/.env": "\ufeffA=é" }).A, "é");
  assert.equal(load({ "app/.env": Buffer.from("\ufeffA=é\r\n", "utf16le") }).A, "é");
  assert.throws(() => load({ "app/.env": Buffer.from("A=1\nB=é", "latin1") }), /\.env: line 2 is not valid UTF-8/);
});

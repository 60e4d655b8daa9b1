import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT, writeApp } from "../support/index.ts";

const PAGES = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"));
const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** A page's TypeScript blocks, each at the path that its first line names, so that they can import each other. */
function examplesOf(page) {
  const files = {};
  [...read(page).matchAll(/^```(tsx?)\n([^]*?)^```/gm)].forEach(([, extension, code], index) => {
    const named = /^\/\/ (\S+\.tsx?)\b/.exec(code)?.[1];
    const path = `${page}/${named ?? `${index}.${extension}`}`;
    files[files[path] ? path.replace(/\.tsx?$/, `-${index}$&`) : path] = code;
  });
  return files;
}

test("the docs' examples, the blog and the travel site type-check", () => {
  const examples = Object.assign({}, ...PAGES.map(examplesOf));
  assert.ok(Object.keys(examples).length > 20);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    moduleDetection: "force",
    jsx: "react-jsx",
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    types: ["node"],
  };
  using app = writeApp({
    ...examples,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "env.d.ts": '/// <reference types="skerry" />\n',
  });
  const copy = (from, to) =>
    cpSync(join(ROOT, from), join(app.dir, to), { recursive: true, filter: (path) => !path.endsWith(".skerry") });
  for (const path of ["types", "package.json"]) copy(path, `node_modules/skerry/${path}`);
  for (const name of ["blog", "travel"]) copy(`examples/${name}`, name);
  for (const name of ["@types", "@preact", "hono", "web-vitals"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(app.dir, "node_modules", name));
  }
  const { stdout, stderr } = spawnSync("node", [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: app.dir });
  assert.equal(`${stdout}${stderr}`, "");
});

test("every link between the docs leads to a file and a heading, and the README lists every page", () => {
  const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
  for (const page of PAGES) {
    for (
      const [, file, anchor] of read(page).replace(/^```[^]*?^```/gm, "").matchAll(
        /\]\((?!https?:)([^)#]*)#?([^)]*)\)/g,
      )
    ) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page} links to ${file}`);
      const headings = anchor ? [...read(target).matchAll(/^#+ (.+)/gm)].map(([, text]) => anchorOf(text)) : [""];
      assert.ok(headings.includes(anchor), `${page} links to ${file}#${anchor}`);
    }
  }
  assert.deepEqual(PAGES.filter((page) => page !== "README.md" && !read("README.md").includes(`(${page})`)), []);
});

test("everything that apps can import has JSDoc", () => {
  const files = [
    "mod.ts",
    ...readdirSync(join(ROOT, "src/page"), { recursive: true }).map((path) => `src/page/${path}`),
  ];
  const bare = files.filter((file) => file.endsWith(".ts")).flatMap((file) =>
    [...read(file).matchAll(/^(.*)\nexport (?:default )?(?:async )?(?:function|class|const|interface|type) (\w+)/gm)]
      .filter(([, before]) => !/(\*\/|;|deno-lint-ignore.*)$/.test(before)).map(([, , name]) => `${file}: ${name}`)
  );
  assert.deepEqual(bare, []);
});

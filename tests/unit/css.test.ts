import assert from "node:assert/strict";
import { test } from "node:test";
import { join } from "node:path";
import { Styles } from "../../src/compiler/styles/index.ts";
import { loadProject } from "../../src/compiler/toolchains/index.ts";
import { type Files, writeApp } from "../support/app.ts";

/** Runs `use` on an app made of these files. Paths are relative to the app. */
async function withStyles(files: Files, use) {
  using app = writeApp({ "pages/index.js": "export default () => null;", ...files });
  const project = await loadProject(app.dir);
  const styles = new Styles(project);
  const at = (path: string) => join(app.dir, path);
  const bundle = async (paths: string[], except: string[] = []) =>
    project.assets.files.get(await styles.bundle(paths.map(at), { except: except.map(at) }));
  return await use({ app, project, styles, at, bundle, compile: (path: string) => styles.compile(at(path)) });
}

/** Compiles the first of the files, with the hashes left out of its names. */
async function compile(files: Files) {
  const { css, classes } = await withStyles(files, ({ compile }) => compile(Object.keys(files)[0]));
  const plain = (text: string) => text.replace(/__\w{5}(?![\w-])|\.[\da-f]{8}(?=\.)/g, "");
  return { css: plain(css), classes: classes && JSON.parse(plain(JSON.stringify(classes))) };
}

const cssOf = async (css: string, name = "a.css") => (await compile({ [name]: css })).css;

test("CSS is minified, prefixed and unnested", async () => {
  assert.equal(
    await cssOf(".a { user-select: none; &:hover { color: #ff0000 } }"),
    ".a{-webkit-user-select:none;user-select:none}.a:hover{color:red}",
  );
});

test("a standard declaration survives a prefixed one that follows it", async () => {
  assert.match(
    await cssOf(".a { backdrop-filter: blur(1px); -webkit-backdrop-filter: blur(1px) }"),
    /;backdrop-filter/,
  );
});

test("old browser hacks and Sass-style comments cost no other declaration", async () => {
  const css = await cssOf(String.raw`
    // a note
    .a { *zoom: 1; top: 0; // another
      left: 0; width: 1px\9; background: url(data:image/png;base64,AA//BB==) }
    @media screen and (min-width:0\0) { .b { top: 1px } }
    .c { top: 2px }`);
  for (const kept of ["top:0", "left:0", "AA//BB==", ".c{top:2px}"]) assert.ok(css.includes(kept), `${kept} in ${css}`);
});

test("a rule that lightningcss cannot read is left for the browser", async () => {
  assert.equal(
    await cssOf(".a { color: #ff0000 } .b::before:not(.c) { top: 0 } .d { color: #ff0000 }"),
    ".a{color:red}.b::before:not(.c){top: 0;}.d{color:red}",
  );
});

test("imports are inlined once, under their conditions, and remote ones go to the top", async () => {
  const files = {
    "a.css": '@import "shared.css"; .a { top: 0 }',
    "b.css": `@import url(https://fonts.example/css?a=1;2); @import "./shared.css"; @import "b.css";
      @import "~kit" layer(kit) supports(display: grid) print; .b { top: 1px }`,
    "shared.css": ".shared { top: 2px }",
    "node_modules/kit/package.json": '{ "main": "index.js", "style": "kit.css" }',
    "node_modules/kit/kit.css": ".kit { top: 3px }",
  };
  await withStyles(files, async ({ bundle }) => {
    assert.equal(
      await bundle(["a.css", "b.css"]),
      "@import url(https://fonts.example/css?a=1;2);.shared{top:2px}.a{top:0}" +
        "@layer kit{@supports (display: grid){@media print{.kit{top:3px}}}}.b{top:1px}",
    );
    assert.doesNotMatch(await bundle(["b.css"], ["a.css"]), /shared/);
    assert.equal(await bundle(["shared.css"], ["a.css"]), undefined);
  });
});

test("url() finds files beside the stylesheet, in packages and by tsconfig paths, and leaves other URLs", async () => {
  const { css } = await compile({
    "a.css": `.a { --one: url(my%20dot.svg#x); --two: url("~kit/f.eot?#iefix"); --three: url(@/art/b.png);
      --root: url(~/art/b.png); --set: image-set("art/b.png" 1x); --kept: url(/public.png) url(#id) url(//cdn.example/a.png) "url(no.png)" }`,
    "my dot.svg": "<svg/>",
    "art/b.png": "b",
    "node_modules/kit/f.eot": "f",
    "jsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  });
  assert.deepEqual([...css.matchAll(/url\("?([^")]+)/g)].map(([, url]) => url.replace("/_next/static/media/", "*")), [
    ...["*my-dot.svg#x", "*f.eot?#iefix", "*b.png", "*b.png", "*b.png"],
    ...["/public.png", "#id", "//cdn.example/a.png", "no.png"],
  ]);
});

test("a module's class is named after its file, or the folder of an index file", async () => {
  const classesOf = (name: string) =>
    withStyles({ [name]: ".title { top: 0 }" }, async ({ compile }) => (await compile(name)).classes.title);
  assert.match(await classesOf("a/Card.module.css"), /^Card_title__\w{5}$/);
  assert.match(await classesOf("Card/index.module.css"), /^Card_title__\w{5}$/);
  assert.match(await classesOf("404.module.css"), /^__404_title__\w{5}$/);
  assert.notEqual(await classesOf("a/Card.module.css"), await classesOf("b/Card.module.css"));
});

for (
  const [selector, expected] of [
    [".a :global(.b > .c) #d", ".m_a .b>.c #m_d"],
    [".a :global .b .c, .d", ".m_a .b .c,.m_d"],
    [":global .a :local(.b) .c :local .d", ".a .m_b .c .m_d"],
    [".a:global(.b):not(.c, :global(.d))", ".m_a.b:not(.m_c,.d)"],
    [".a:global.b", ".m_a.b"],
    ['.a[href$="a .b .c"]', '.m_a[href$="a .b .c"]'],
    [String.raw`.w-1\/2`, ".m_w-1_2"],
  ]
) {
  test(`a module scopes ${selector}`, async () => {
    assert.equal(await cssOf(`${selector} { top: 0 }`, "m.module.css"), `${expected}{top:0}`);
  });
}

test("a module renames its own animations only, and no grid areas", async () => {
  const css = await cssOf(
    `@keyframes in { to { top: 0.5px } } @keyframes :global(out) { to { top: 0 } }
    :global { .a { animation-name: in, out, spin; grid-area: in } }`,
    "m.module.css",
  );
  assert.equal(
    css,
    "@keyframes m_in{to{top:.5px}}@keyframes out{to{top:0}}.a{grid-area:in;animation-name:m_in,out,spin}",
  );
});

test("composes, @value and :export reach JavaScript, and a composed file comes first", async () => {
  const { css, classes } = await compile({
    "m.module.css": `@value gap: 4px; @value brand as ink, small from "./tokens.css";
      .a { composes: b; composes: btn from global; composes: base from "./base.module.css"; color: ink }
      .b { composes: a; margin: gap } @media small { .b { top: 0 } } :export { wide: calc(gap * 2) }`,
    "base.module.css": ".base { composes: root } .root { left: 0 }",
    "tokens.css": "@value brand: #00f; @value small: (max-width: 9px);",
  });
  assert.deepEqual(classes, {
    ...{ gap: "4px", ink: "#00f", small: "(max-width: 9px)", wide: "calc(4px * 2)" },
    ...{ a: "m_a m_b btn base_base base_root", b: "m_b m_a btn base_base base_root" },
  });
  assert.match(css, /^\.base_root\{left:0\}\.m_a\{color:#00f\}\.m_b\{margin:4px\}@media \(.*9px\)\{\.m_b/);
});

test("with cssModules, every stylesheet of the app is a module", async () => {
  const config = "module.exports = { cssModules: true };";
  assert.deepEqual((await compile({ "a.css": ".b { top: 0 }", "next.config.js": config })).classes, { b: "a_b" });
});

test("a changed file is read again once it is forgotten", async () => {
  await withStyles({ "a.css": '@import "b.css";', "b.css": "b { top: 0 }" }, async ({ app, styles, at, compile }) => {
    assert.deepEqual((await compile("a.css")).dependencies, [at("a.css"), at("b.css")]);
    app.write("b.css", "b { top: 1px }");
    styles.forget(at("b.css"));
    assert.equal((await compile("a.css")).css, "b{top:1px}");
  });
});

test("a file that changes while it is being compiled leaves no stale result", async () => {
  await withStyles({ "a.css": "a { top: 0 }" }, async ({ app, styles, at, compile }) => {
    await compile("a.css");
    const overtaken = compile("a.css");
    app.write("a.css", "a { top: 1px }");
    styles.forget(at("a.css"));
    await overtaken;
    assert.equal((await compile("a.css")).css, "a{top:1px}");
  });
});

test("a stylesheet may be UTF-16, declare a code page, or have one in its comments", async () => {
  const latin1 = (text: string) => Buffer.from(text, "latin1");
  const rule = 'a { content: "é" }';
  for (const bytes of [Buffer.from(`\ufeff${rule}`, "utf16le"), latin1(`@charset "iso-8859-1";\r\n${rule}`)]) {
    assert.equal((await compile({ "a.css": bytes })).css, 'a{content:"é"}');
  }
  assert.equal((await compile({ "a.css": latin1("/* © */ a { top: 0 }") })).css, "a{top:0}");
  await assert.rejects(compile({ "a.css": latin1(rule) }), /a\.css:1: .*not valid UTF-8/);
});

for (
  const [what, files, message] of [
    [
      "an unclosed block",
      { "a.css": "a { top: 0 }\nb {\n  top: 0;\n" },
      /a\.css:2:1: this block is never[^]*> 2 \| b \{/,
    ],
    ["a stray brace", { "a.css": "a { top: 0 }}" }, /a\.css:1:13: this "\}" closes nothing/],
    ["an unclosed string", { "a.css": 'a {\n content: "x;\n}' }, /a\.css:2:11: this string is never closed/],
    ["a missing colon", { "a.css": "a {\n  color red;\n}" }, /a\.css:2:3: "color red" is not a declaration/],
    ["a missing semicolon", { "a.css": "a {\n  color: red\n  top: 0;\n}" }, /a\.css:2:13: a ";" is missing/],
    ["a missing file", { "a.css": "\na { mask: url(gone.png) }" }, /a\.css:2:5: cannot find "gone\.png"[^]*public/],
    ["a fault in an import", { "a.css": '@import "b.css";', "b.css": "a {" }, /b\.css:1:1: /],
    ["an unknown composed class", { "a.module.css": ".a { composes: b }" }, /:1:6: "b" is not a class of this file/],
    ["modules that compose each other", {
      "a.module.css": '.a { composes: b from "./b.module.css" }',
      "b.module.css": '.b { composes: a from "./a.module.css" }',
    }, /a\.module\.css -> b\.module\.css/],
    ["a missing Sass", { "a.scss": "a { top: 0 }" }, /a\.scss: [^]*npm install --save-dev sass$/],
    ["a missing Less", { "a.less": "a { top: 0 }" }, /a\.less: [^]*npm install --save-dev less$/],
    ["a missing Stylus", { "a.styl": "a\n  top 0" }, /a\.styl: [^]*npm install --save-dev stylus$/],
    ["a missing PostCSS plugin", { "a.css": "", ".postcssrc.json": '{ "plugins": ["gone"] }' }, /json: [^]*-dev gone$/],
  ] as [string, Files, RegExp][]
) {
  test(`${what} is reported with its place`, () => assert.rejects(compile(files), message));
}

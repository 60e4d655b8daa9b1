import assert from "node:assert/strict";
import { test } from "node:test";
import { join } from "node:path";
import { compileMdx } from "../../src/compiler/assets/mdx.ts";
import { Styles } from "../../src/compiler/styles/index.ts";
import { loadProject } from "../../src/compiler/toolchains/index.ts";
import { type Files, writeApp } from "../support/app.ts";

const CURRENT = {
  "@mdx-js/mdx": "3.1.1",
  "bootstrap": "5.3.9",
  "less": "4.9.1",
  "postcss": "^8.5.0",
  "remark-gfm": "4.0.1",
  "sass": "^1.90.0",
  "stylus": "0.64.0",
  "tailwindcss": "^3.4.0",
};
const OLD = { autoprefixer: "^10.4.0", postcss: "^8.5.0", sass: "1.32.13", tailwindcss: "2.2.19" };
const PAGE = { "pages/index.js": 'export default () => <p className="p-4 text-brand" />;' };

/** Compiles the first of the files, with the hashes left out of its names. */
async function compile(files: Files, packages = CURRENT) {
  using app = writeApp({ ...PAGE, ...files }, { packages });
  const project = await loadProject(app.dir);
  const { css, classes, dependencies, folders } = await new Styles(project).compile(
    join(app.dir, Object.keys(files)[0]),
  );
  const assets = [...css.matchAll(/\/_next\/static\/([^")]+)/g)].map(([, name]) => `${project.assets.files.get(name)}`);
  const [names, watched] = [dependencies, folders].map((paths) => paths.map(project.nameOf));
  return { css: css.replace(/__\w{5}\b/g, ""), classes, assets, dependencies: names, folders: watched };
}

for (const [age, packages] of [["current", CURRENT], ["old", OLD]] as const) {
  test(`${age} Sass finds packages, aliases and load paths, and takes additionalData`, async () => {
    const { css, dependencies } = await compile({
      "styles/a.scss":
        '@import "~kit/scss/size", "kit", "@/theme/ink", "gaps";\na { margin: $size $kit $ink $gap $top }',
      "node_modules/kit/package.json": '{ "main": "index.js", "sass": "scss/all.scss" }',
      "node_modules/kit/scss/_size.scss": "$size: 1px;",
      "node_modules/kit/scss/all.scss": "$kit: 2px;",
      "theme/_ink.sass": "$ink: 3px",
      "shared/_gaps.scss": "$gap: 4px;",
      "tsconfig.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["*"] } } }',
      "next.config.js":
        'module.exports = { sassOptions: { includePaths: ["shared"], additionalData: "$top: null;" } };',
    }, packages);
    assert.equal(css, "a{margin:1px 2px 3px 4px}");
    assert.ok(dependencies.includes("shared/_gaps.scss"));
  });

  test(`in ${age} Sass a URL is relative to the partial that holds it`, async () => {
    const { assets } = await compile({
      "a.scss": '@import "one/part", "two/part";',
      ...{ "one/_part.scss": "a { mask: url(./bg.png) }", "one/bg.png": "first" },
      ...{ "two/_part.scss": "b { background: url(./bg.png) }", "two/bg.png": "second" },
    }, packages);
    assert.deepEqual([...new Set(assets)], ["first", "second"]);
  });

  test(`an error in ${age} Sass gives the file, the line and a frame`, async () => {
    const config = { "next.config.js": 'module.exports = { sassOptions: { prependData: "$a: 1;\\n$b: 2;" } };' };
    const broken = "a {\n  top: $gone;\n}";
    await assert.rejects(
      compile({ "a.scss": broken, ...config }, packages),
      /a\.scss:2:8: Undefined var[^]*> 2 \| +top/,
    );
    await assert.rejects(compile({ "a.scss": '@use "b";', "_b.scss": broken, ...config }, packages), /_b\.scss:2:8: /);
  });
}

test("a Sass module has :global blocks and exports its variables", async () => {
  const source = "$gap: 4px\n.a\n  :global\n    .b\n      top: $gap\n:export\n  gap: $gap";
  const { css, classes } = await compile({ "m.module.sass": source });
  assert.deepEqual([css, classes.gap], [".m_a .b{top:4px}", "4px"]);
});

test("Bootstrap's CSS comes through with all its selectors", async () => {
  const { css } = await compile({ "a.css": '@import "bootstrap";' });
  for (
    const part of [".btn-primary{", ".form-range::-moz-range-thumb", "@keyframes spinner-border", "data:image/svg+xml"]
  ) {
    assert.ok(css.includes(part), part);
  }
});

const PARTS = { "parts/bg.png": "picture", "node_modules/kit/package.json": "{}" };

test("Less compiles with packages, options and URLs in imported files", async () => {
  const { css, assets, dependencies } = await compile({
    "m.module.less": '@import "~kit/size";\n@import "parts/b";\n.a { top: @size * 2; color: @ink }',
    "parts/b.less": ".b { background: url(bg.png) }",
    "node_modules/kit/size.less": "@size: 2px; @ink: blue;",
    "next.config.js": 'module.exports = { lessLoaderOptions: { modifyVars: { ink: "red" } } };',
    ...PARTS,
  });
  assert.match(css, /^\.m_b\{.*\}\.m_a\{color:red;top:4px\}$/);
  assert.deepEqual([assets, dependencies.includes("parts/b.less")], [["picture"], true]);
  await assert.rejects(compile({ "a.less": "a {\n  top: @gone;\n}" }), /a\.less:2:8: variable @gone[^]*> 2 \|/);
});

test("Stylus compiles with packages and URLs in imported files", async () => {
  const { css, assets, dependencies } = await compile({
    "m.module.styl": '@import "~kit/size"\n@import "parts/b"\n.a\n  top size * 2',
    "parts/b.styl": '.b\n  background url("bg.png")',
    "node_modules/kit/size.styl": "size = 2px",
    ...PARTS,
  });
  assert.match(css, /^\.m_b\{.*\}\.m_a\{top:4px\}$/);
  assert.deepEqual([assets, dependencies.includes("parts/b.styl")], [["picture"], true]);
  await assert.rejects(
    compile({ "a.styl": 'a\n  top 0\n@import "gone"' }),
    /a\.styl:3:\d+: failed to locate[^]*> 3 \|/,
  );
});

const TAILWIND = {
  "a.css": "@tailwind base;\n@tailwind utilities;\n.chip { @apply px-2 }",
  "postcss.config.js": "module.exports = { plugins: { tailwindcss: {}, autoprefixer: {} } };",
};

for (
  const [version, packages, content] of [
    [3, CURRENT, 'content: ["./pages/**/*.js"]'],
    [2, OLD, 'mode: "jit", purge: ["./pages/**/*.js"]'],
  ] as const
) {
  test(`Tailwind ${version} makes the utilities that pages use, from any working directory`, async () => {
    const config = `module.exports = { ${content}, theme: { extend: { colors: { brand: "#123456" } } } };`;
    const { css, folders } = await compile({ ...TAILWIND, "tailwind.config.js": config }, packages);
    for (const part of [".p-4{padding:1rem}", ".text-brand{", ".chip{padding-left:.5rem"]) {
      assert.ok(css.includes(part), part);
    }
    assert.doesNotMatch(css, /\.p-5\{|@tailwind/);
    assert.deepEqual(folders, ["pages"]);
  });
}

test("an error of a PostCSS plugin gives the line", async () => {
  const files = {
    ...TAILWIND,
    "a.css": "a {\n  @apply gone;\n}",
    "tailwind.config.js": 'exports.content = ["pages/*"];',
  };
  await assert.rejects(compile(files), /a\.css:2:3: The `gone` class does not exist[^]*> 2 \|/);
});

for (
  const [name, text] of Object.entries({
    "package.json": '{ "postcss": { "plugins": { "paint": { "with": "red" } } } }',
    ".postcssrc.json": '{ /* ours */ "plugins": [["paint", { "with": "red" }], ["gone", false]], }',
    "postcss.config.js": 'export default { plugins: [["paint", { with: "red" }]] };',
    "postcss.config.cjs": 'module.exports = () => ({ plugins: [require("paint")({ with: "red" })] });',
    "postcss.config.mjs": 'export default await { plugins: { paint: { with: "red" } } };',
    "postcss.config.ts": 'export default { plugins: { paint: { with: "red" as string } } };',
  })
) {
  test(`the PostCSS config may be in ${name}`, async () => {
    const plugin = 'module.exports = (o) => ({ postcssPlugin: "paint", Declaration(d) { d.value = o.with; } });';
    const { css } = await compile({
      "a.css": "a { color: blue }",
      [name]: text,
      "node_modules/paint/index.js": plugin,
    });
    assert.equal(css, "a{color:red}");
  });
}

test("an MDX error gives the file, the line and a frame", async () => {
  using app = writeApp(PAGE, { packages: CURRENT });
  const compiling = compileMdx(await loadProject(app.dir), join(app.dir, "pages/a.mdx"), "# Title\n\n<b>open\n");
  await assert.rejects(compiling, /pages\/a\.mdx:3:1: Expected a closing tag[^]*> 3 \| <b>open/);
});

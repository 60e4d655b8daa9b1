import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { buildSite, eventually, failedBuild, type Site } from "../support/index.ts";

const FILES = {
  "next.config.mjs": `import slug from "rehype-slug";
    export default { pageExtensions: ["js", "tsx", "mdx", "md"], mdx: { remarkPlugins: ["remark-gfm"], rehypePlugins: [slug] } };`,
  "mdx-components.js": 'export const useMDXComponents = () => ({ em: (props) => <i className="own" {...props} /> });',
  "components/Counter.js": `import { useState } from "react";
    export default function Counter() {
      const [count, setCount] = useState(0);
      return <button onClick={() => setCount(count + 1)}>{count}</button>;
    }`,
  "pages/post.mdx": `import Counter from "../components/Counter";

export const getStaticProps = () => ({ props: { port: "Oban" } });

# High tide

~~Low~~ *at* {props.port}

<Counter />
`,
  "pages/notes.md": "# Plain {notes}\n",
  "pages/scopes.tsx": `import css from "styled-jsx/css";
    const gap = 3;
    const shared = css.global\`#shared { padding-top: 9px }\`;
    const mixin = "padding-top: 5px;";
    function Box({ as: Tag = "b", ...rest }: { as?: any; id: string; className?: string }) {
      return <Tag {...rest}><style jsx>{\`b, .wide { padding-top: 1px } .wide { padding-top: 2px }\`}</style></Tag>;
    }
    export default function Scopes() {
      return (
        <>
          <Box id="tag" /><Box id="spread" as="p" className="wide" />
          {[7].map((gap) => <u id="shadowed" key={gap} className={gap > 9 ? "big" : undefined} />)}
          <ul><li id="nested" /><li id="after" /></ul><s id="mixin" /><a id="shared" /><q id="after-hole" />
          <style jsx>{\`
            // Not CSS, but allowed.
            u { padding-top: \${typeof window === "function" ? 0 : gap}px; user-select: none }
            ul { li:first-child { padding-top: 4px } }
            li + li:not(.a, .b)::before, li + li { padding-top: 6px }
            s { \${mixin} margin: 0 }
          \`}</style>
          <style jsx global>{\`\${shared}\`}</style>
          <style jsx global>{\`\${shared} #after-hole { padding-top: 8px }\`}</style>
        </>
      );
    }`,
  "pages/text.js": `export const getServerSideProps = ({ query }) => ({ props: query });
    export default ({ colour }) => <p>Text<style jsx>{\`p { color: \${colour} }\`}</style></p>;`,
  "pages/api/mail.js": `import { renderToStaticMarkup } from "react-dom/server";
    import { createStyleRegistry, StyleRegistry } from "styled-jsx";
    export default function mail(req, res) {
      const registry = createStyleRegistry();
      const body = renderToStaticMarkup(
        <StyleRegistry registry={registry}><p>Hi<style jsx>{"p { top: 0 }"}</style></p></StyleRegistry>,
      );
      res.send(renderToStaticMarkup(<head>{registry.styles()}</head>) + body);
    }`,
  "pages/_document.js": `import { Head, Html, Main, NextScript } from "next/document";
    import Script from "next/script";
    export default () => (
      <Html>
        <Head><Script id="count">{'document.body.dataset.runs = (document.body.dataset.runs ?? "") + "<i>"'}</Script></Head>
        <body><Main /><NextScript /></body>
      </Html>
    );`,
};

describe("styled-jsx, MDX and Script", () => {
  let site: Site;
  before(async () => {
    site = await buildSite(FILES, {
      packages: { "@mdx-js/mdx": "3.1.1", "rehype-slug": "6.0.0", "remark-gfm": "4.0.1" },
    });
  });
  after(() => site?.close());

  test("styled-jsx follows spreads, variable tags, nesting and holes", async () => {
    const page = await site.open("/scopes");
    const ids = ["tag", "spread", "shadowed", "nested", "mixin", "after", "after-hole", "shared"];
    const paddings = await page.evaluate(
      (ids) => ids.map((id) => getComputedStyle(document.getElementById(id)).paddingTop),
      ids,
    );
    assert.deepEqual(paddings, ["1px", "2px", "3px", "4px", "5px", "6px", "8px", "9px"]);
    assert.deepEqual(page.errors, []);
  });

  test("a value in styled-jsx cannot end the style element", async () => {
    const page = await site.get(`/text?colour=${encodeURIComponent("red}</STYLE><b id=out>")}`);
    assert.deepEqual([page.status, page.$("#out"), /color: ?red/.test(page.$("style").textContent)], [200, null, true]);
  });

  test("a StyleRegistry collects the styles of a render of the app's own", async () => {
    assert.match(
      (await site.get("/api/mail")).text,
      /<style [^>]*>p\.(jsx-\w+)\{top:0\}<\/style><\/head><p class="\1">/,
    );
  });

  test("an MDX page has plugins, data, its own elements and live components", async () => {
    const html = await site.get("/post");
    assert.ok(html.$("h1#high-tide") && html.$("del + i.own"));
    assert.equal(html.$("p").textContent, "Low at Oban");
    const page = await site.open("/post");
    await page.click("button");
    await eventually(async () => assert.equal(await page.textContent("button"), "1"));
  });

  test("a Markdown page is not read as MDX", async () => {
    assert.equal((await site.get("/notes")).$("h1").textContent, "Plain {notes}");
  });

  test("a Script in _document runs once, when the body is there", async () => {
    for (const path of ["/post", "/notes"]) {
      assert.equal(await (await site.open(path)).getAttribute("body", "data-runs"), "<i>");
    }
  });
});

test("a page keeps its styles for as long as it stays on screen, and takes them with it", async () => {
  await using site = await buildSite({
    "pages/_app.js": `import { useState } from "react";
      export default function App({ Component }) {
        const [Shown, show] = useState(() => Component);
        return <><Shown />{Shown !== Component && <button onClick={() => show(() => Component)}>Done</button>}</>;
      }`,
    "pages/index.js":
      'import Link from "next/link"; import "../a.css"; export default () => <Link href="/b">On</Link>;',
    "pages/b.js": "export default () => <h1>B</h1>;",
    "a.css": "body { padding-top: 7px }",
  });
  const page = await site.open("/");
  const padding = () => page.$eval("body", (node) => getComputedStyle(node).paddingTop);
  await page.click("a");
  await page.waitForSelector("button");
  assert.equal(await padding(), "7px");
  await page.click("button");
  await eventually(async () => assert.equal(await padding(), "0px"));
});

test("a CSS error fails the build with file, line and frame", async () => {
  const output = await failedBuild({
    "pages/index.js": 'import "../a.css"; export default () => null;',
    "a.css": "\na {",
  });
  assert.match(output, /a\.css:2:1: this block is never closed[^]*> 2 \| a \{/);
});

test("an MDX page without its compiler gives the command that installs it", async () => {
  const files = { "pages/index.mdx": "# Hello", "next.config.js": 'module.exports = { pageExtensions: ["mdx"] };' };
  assert.match(await failedBuild(files), /index\.mdx: [^]*npm install @mdx-js\/mdx/);
});

test("numbers keep their digits in the dialects that built with webpack, so that no line moves", async () => {
  await using site = await buildSite({
    "package.json": '{ "dependencies": { "next": "14.2.0" } }',
    "site.css": `p { font-size: 24px; line-height: 1.3333333; margin: -0.6666667em 0 0 }
      p::after { content: "1.33333" }
      .w-1\\.33333 { color: red }`,
    "pages/_app.js": 'import "../site.css";\nexport default ({ Component }) => <Component />;',
    "pages/index.js": "export default () => <p>Tide</p>;",
  });
  const { text } = await site.get((await site.get("/")).$("link[rel=stylesheet]").getAttribute("href"));
  for (const part of ["line-height:1.3333333", "-.6666667em", '"1.33333"', ".w-1\\.33333{"]) {
    assert.ok(text.includes(part), text);
  }
});

test("a component keeps its styles from a page that imports it to one that loads it lazily", async () => {
  await using site = await buildSite({
    "box.module.css": ".box { color: rgb(0, 0, 200) }",
    "box.js":
      'import styles from "./box.module.css"; export default ({ id }) => <p id={id} className={styles.box}>Box</p>;',
    "pages/index.js":
      'import Link from "next/link"; import Box from "../box"; export default () => <Link href="/lazy"><Box /></Link>;',
    "pages/lazy.js": `import dynamic from "next/dynamic"; const Box = dynamic(() => import("../box"));
      export default () => <Box id="lazy" />;`,
  });
  const page = await site.open("/");
  await page.click("a");
  assert.equal(await page.locator("#lazy").evaluate((box) => getComputedStyle(box).color), "rgb(0, 0, 200)");
});

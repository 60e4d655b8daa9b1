import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { buildSite } from "../support/index.ts";
import { PROPERTY } from "../support/property.ts";

const VALUES = `[
  "plain", "", "<b>&\\"'</b>", 0, -1.5, NaN, true, false, null, undefined, 10n, "line\\nbreak",
  ["a", 1, [null, "<"]], <i key="k" title={'"'}>inner</i>, new Set(["x", "y"]),
]`;
const value = fc.nat(14).map((index) => `v[${index}]`);
const scalar = fc.nat(11).map((index) => `v[${index}]`);
const text = fc.constantFrom(
  "word",
  " spaced ",
  "\n    indented\n  ",
  "&amp;&lt;&nbsp;&#x27;",
  "a\n\n  b",
  "€ ünï",
  " ",
  "{/* note */}",
  '{" "}',
);
const attribute = fc.oneof(
  fc.tuple(
    fc.constantFrom(
      "className",
      "id",
      "htmlFor",
      "title",
      "data-x",
      "aria-hidden",
      "disabled",
      "hidden",
      "draggable",
      "tabIndex",
      "strokeWidth",
      "xlinkHref",
      "download",
      "value",
      "key",
      "onClick",
    ),
    fc.oneof(
      scalar.map((code) => `={${code}}`),
      fc.constantFrom("", '=""', '="a &quot;b&quot; <c>"', "='it\"s'", "={(0, 1)}"),
    ),
  ).map((parts) => parts.join("")).filter((code) => code !== "key"),
  scalar.map((code) => `style={{ width: ${code}, opacity: 1, "--gap": ${code} }}`),
  fc.constantFrom("{...spread}", 'style="top:0"'),
);
const attributes = fc.uniqueArray(attribute, { maxLength: 4, selector: (code) => code.split("=")[0] }).map((list) =>
  list.join(" ")
);
const { element } = fc.letrec((tie) => ({
  children: fc.array(tie("child"), { maxLength: 4 }).map((list) => list.join("")),
  element: fc.oneof(
    { depthSize: "medium", maxDepth: 4 },
    fc.tuple(fc.constantFrom("br", "img", "input", "textarea", "path"), attributes).map(([tag, own]) =>
      `<${tag} ${own} />`
    ),
    fc.tuple(
      fc.constantFrom("div", "p", "svg", "my-tag", "Wrap", "Inspect", "select", "option"),
      attributes,
      tie("children"),
    )
      .map(([tag, own, inner]) => `<${tag} ${own}>${inner}</${tag}>`),
    tie("children").map((inner) => `<>${inner}</>`),
    fc.tuple(
      fc.constantFrom('"/a/b"', '"/a b?c=<"', '"https://a.test/"', '"#x"', '{{ pathname: "/a" }}'),
      tie("children"),
    )
      .map(([href, inner]) => `<Link className="l" href=${href} replace>${inner}</Link>`),
  ),
  child: fc.oneof(
    { depthSize: "medium" },
    text,
    value.map((code) => `{${code}}`),
    tie("element"),
    tie("element").map((inner) => `{[1, 2].map((n) => n > 1 ? ${inner} : <b key={n}>{n}</b>)}`),
    tie("element").map((inner) => `{cloneElement((() => ${inner})(), { id: "cloned" })}`),
  ),
}));

function pageOf(trees, header) {
  return `${header}
    import { Children, cloneElement, isValidElement } from "react";
    const v = ${VALUES};
    const spread = { lang: "en", className: "spread" };
    const Wrap = ({ children, title }) => <section title={title}>{children}</section>;
    const Inspect = ({ children }) => <u>{Children.map(children, (child) => isValidElement(child) ? [typeof child.type, Object.keys(child.props).join(), child] : child)}</u>;
    const trees = [${trees.map((tree) => `function Tree() { return ${tree}; }`).join(",\n")}];
    export const config = { hydrate: "islands" };
    export const getServerSideProps = () => ({ props: {} });
    export default () => trees.map((Tree) => [<Tree />, <hr />]);`;
}

test("compiled and plain JSX give the same bytes", async () => {
  const trees = fc.sample(element, { ...PROPERTY, numRuns: Math.max(400, PROPERTY.numRuns) });
  await using site = await buildSite({
    "skerry.config.js": 'export default { hydrate: "islands" };',
    "pages/compiled.js": pageOf(trees, 'import Link from "next/link";'),
    // A pragma keeps the compiler off a file, and calling Link as a function keeps it off the renderer's short path.
    "pages/plain.js": pageOf(
      trees,
      '/** @jsxImportSource react */ import Real from "next/link"; const Link = (props) => Real(props);',
    ),
    "pages/kinds.js": `import Compiled from "./compiled"; import Plain from "./plain";
      const kind = (Page) => String(Page().some(([tree]) => "shape" in tree.type()));
      export default () => <p>{kind(Compiled)} {kind(Plain)}</p>;`,
  });
  assert.equal((await site.get("/kinds")).$("p").textContent, "true false", "only one of the pages is compiled");
  const [compiled, plain] = await Promise.all(
    ["/compiled", "/plain"].map(async (path) =>
      /<!--page-->([^]*)<!--\/page-->/.exec((await site.get(path)).text)[1].replaceAll(`${path}#`, "#")
        // The two pages have different components, and the plain one's Link is one more.
        .replace(/<!--\[[\w:]+-->|<!--\]-->/g, "").split("<hr/>")
    ),
  );
  assert.equal(compiled.length, trees.length + 1);
  trees.forEach((tree, index) => assert.equal(compiled[index], plain[index], tree));
});

test("a long list keeps every item, in order", async () => {
  await using site = await buildSite({
    "pages/index.js": `const Item = ({ n }) => <b>{n}</b>;
      const item = (_, n) => n >= 64 && n < 160 ? null : n % 2 ? <Item key={n} n={n} /> : n + "&";
      export default () => <p>{Array.from({ length: 1001 }, item)}</p>;`,
  });
  const expected = Array.from(
    { length: 1001 },
    (_, n) => n >= 64 && n < 160 ? "" : n % 2 ? `<b>${n}</b>` : `${n}&amp;`,
  );
  assert.ok((await site.get("/")).text.includes(`<p>${expected.join("")}</p>`));
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSite, failedBuild } from "../support/index.ts";
import { OLD_PACKAGES } from "../support/old-packages.ts";

const PAGE = { "pages/index.js": "export default () => <h1>Hello</h1>;" };

test("the app's Babel runs its plugins, presets and macros, for both sides", async () => {
  await using site = await buildSite({
    ".babelrc": `{
      // JSON5, as Babel reads it.
      presets: ["next/babel"],
      plugins: ["macros", ["@babel/plugin-proposal-decorators", { legacy: true }], "@babel/plugin-proposal-optional-chaining"],
      env: { production: { plugins: ["./rename.js"] }, test: { plugins: ["not-installed"] } },
      overrides: [{ test: "./pages/index.js", presets: ["@babel/preset-flow"] }],
    }`,
    "rename.js": `module.exports = () => ({ visitor: { JSXText({ node }) {
      if (node.value === "Draft") { node.value = "Final"; delete node.extra; }
    } } });`,
    "lib/twice.macro.js": `module.exports = require("babel-plugin-macros").createMacro(({ references, babel }) => {
      for (const { parentPath: call } of references.default) call.replaceWith(babel.types.numericLiteral(call.node.arguments[0].value * 2));
    });`,
    "lib/Title.tsx": "export const Title = ({ id }: { id: string }) => <h1 id={id as string}>Draft</h1>;",
    "pages/index.js": `// @flow
      import { useState } from "react";
      import twice from "../lib/twice.macro";
      import { Title } from "../lib/Title";
      type Props = {| start: ?number |};
      const loud = (target, key, { initializer }) => ({ initializer: () => initializer().toUpperCase() });
      class Boat { @loud name = "petrel"; }
      export const getStaticProps = () => ({ props: { start: twice(21) } });
      export default function Home({ start }: Props) {
        const [count, setCount] = useState(start);
        return <main><Title id="top" /><button onClick={() => setCount(count + twice(2))}>{new Boat().name} {count}</button></main>;
      }`,
  }, { packages: OLD_PACKAGES });
  assert.equal((await site.get("/")).$("main").textContent, "FinalPETREL 42");
  const page = await site.open("/");
  await page.click("button");
  await page.getByText("PETREL 46").waitFor();
  assert.deepEqual([await page.textContent("h1"), page.errors], ["Final", []]);
});

test("a config that asks only for what is built in needs no Babel", async () => {
  await using site = await buildSite({
    "pages/index.js":
      'export const getServerSideProps = () => (console.log("noisy"), { props: {} }); export default () => "Hello";',
    "babel.config.js": `module.exports = (api) => {
      api.cache(true);
      return { presets: ["next/babel"], plugins: ["@babel/plugin-proposal-class-properties", "transform-remove-console"] };
    };`,
  });
  assert.match((await site.get("/")).text, /Hello/);
  assert.doesNotMatch(site.log(), /noisy/);
});

test("a missing Babel and a file that Babel cannot parse are named", async () => {
  const babelrc = { ".babelrc": '{ "presets": ["next/babel", "@babel/preset-flow"] }' };
  assert.match(await failedBuild({ ...PAGE, ...babelrc }), /\.babelrc: Babel is needed for flow.*\n.*@babel\/core/);
  const broken = { ...babelrc, "pages/index.js": "\nexport default () => <h1>;" };
  assert.match(
    await failedBuild(broken, { packages: OLD_PACKAGES }),
    /pages\/index\.js:2:\d+: Babel failed: Unterminated/,
  );
});

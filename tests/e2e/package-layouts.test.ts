import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { eventually, serveApp, writeApp } from "../support/index.ts";

const STORE = "node_modules/.pnpm";
const manifest = (fields: object) => JSON.stringify({ version: "1.0.0", ...fields });

// A pnpm workspace. Only `shell` is the app's own dependency, and only what it depends on names React.
const FILES = {
  [`${STORE}/react@19/node_modules/react/package.json`]: manifest({ name: "react" }),
  [`${STORE}/react@19/node_modules/react/index.js`]: 'throw new Error("The installed React was loaded.");',
  [`${STORE}/shell@1/node_modules/shell/package.json`]: manifest({ type: "module", dependencies: { counter: "1" } }),
  [`${STORE}/shell@1/node_modules/shell/index.js`]: 'export { Counter, markup } from "counter";',
  [`${STORE}/counter@1/node_modules/counter/package.json`]: manifest({ peerDependencies: { react: "*", next: "*" } }),
  [`${STORE}/counter@1/node_modules/counter/counter.css`]: "#counter { padding-top: 7px }",
  [`${STORE}/counter@1/node_modules/counter/index.js`]: `require("./counter.css");
    const React = require("react");
    const { useRouter } = require("next/router");
    exports.markup = require("react-dom/server").renderToStaticMarkup(React.createElement("b", { className: "x" }));
    exports.Counter = function Counter() {
      const [count, setCount] = React.useState(0);
      const onClick = () => require("react-dom/client").createRoot(document.querySelector("aside")).render("rooted") || setCount(1);
      return React.createElement("button", { id: "counter", onClick }, useRouter().pathname + count);
    };`,
  "packages/ui/package.json": manifest({ main: "index.tsx" }),
  "packages/ui/card.module.css": ".card { padding-top: 8px }",
  "packages/ui/index.tsx": `import { useId } from "react";
    import Link from "next/link";
    import styles from "./card.module.css";
    export const Card = ({ text }: { text: string }) => <Link id={useId()} href="/" className={styles.card}>{text}</Link>;`,
  "apps/web/package.json": manifest({ dependencies: { shell: "1", ui: "workspace:*" } }),
  "apps/web/pages/index.js": `import { Counter, markup } from "shell";
    import { Card } from "ui";
    export default () => <main><Counter /><Card text={markup} /><aside /></main>;`,
};

const LINKS = {
  [`${STORE}/shell@1/node_modules/counter`]: `${STORE}/counter@1/node_modules/counter`,
  [`${STORE}/counter@1/node_modules/react`]: `${STORE}/react@19/node_modules/react`,
  "packages/ui/node_modules/react": `${STORE}/react@19/node_modules/react`,
  "apps/web/node_modules/shell": `${STORE}/shell@1/node_modules/shell`,
  "apps/web/node_modules/ui": "packages/ui",
};

test("CommonJS, ESM and workspace packages under pnpm share our React and bring their CSS", async () => {
  using workspace = writeApp(FILES);
  for (const [link, target] of Object.entries(LINKS)) {
    mkdirSync(dirname(join(workspace.dir, link)), { recursive: true });
    symlinkSync(join(workspace.dir, target), join(workspace.dir, link), "junction");
  }
  const web = { ...workspace, spawn: (command: string, env) => workspace.spawn(`${command} apps/web`, env) };
  await workspace.build("apps/web");
  await using site = await serveApp(web);

  assert.equal((await site.get("/")).$("main").textContent, '/0<b class="x"></b>');
  const page = await site.open("/");
  await page.click("#counter");
  await eventually(async () => assert.equal(await page.textContent("main"), '/1<b class="x"></b>rooted'));
  const paddings = await page.$$eval("button, a", (nodes) => nodes.map((node) => getComputedStyle(node).paddingTop));
  assert.deepEqual([paddings, page.errors], [["7px", "8px"], []]);
});

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite, eventually } from "../support/index.ts";

const page = (body, top = "") => `${top}\nexport default function Page(props) { ${body} }`;
const ROUTER = 'import { useRouter } from "next/router";';
const SERVER = "export const getServerSideProps = () => ({ props: {} });";
const CLICK = '() => document.title = "clicked"';

/** Each of these needs a browser. Those with a button prove it by setting the title when it is clicked. */
const INTERACTIVE = {
  state: page("const [n] = useState(0); return <p>{n}</p>;", 'import { useState } from "react";'),
  effect: page("React.useEffect(() => {}); return null;", 'import React from "react";'),
  "renamed-hook": page("later(() => {}); return null;", 'import { useEffect as later } from "react";'),
  ref: page("return <p ref={(node) => node} />;"),
  handler: page(`return <button onClick={${CLICK}}>Go</button>;`),
  spread: page("return <button {...extra}>Go</button>;", `const extra = { onClick: ${CLICK} };`),
  "computed-key": page('return <p {...{ ["on" + "Click"]: String }} />;'),
  "made-up-key": page('return <p {...Object.fromEntries([["on" + "Click", String]])} />;'),
  "assigned-key": page('const all = {}; all["on" + "Click"] = String; return <p {...all} />;'),
  wrapper: page("return <Button />;", 'import { Button } from "../parts";'),
  "create-element": page(
    `return createElement("button", { onClick: ${CLICK} }, "Go");`,
    'import { createElement } from "react";',
  ),
  "form-action": page("return <form action={send} />;", "function send() {}"),
  class:
    'import { Component } from "react"; export default class extends Component { componentDidMount() {} render() { return null; } }',
  "side-effect": page("return null;", 'import "../parts/effect";'),
  "module-state": page("return <p>{++count}</p>;", "let count = 0;"),
  "typeof-window": page("return <p>{typeof window}</p>;"),
  "global-this": page("return <p>{String(globalThis.innerWidth)}</p>;"),
  dynamic: page(
    "return <Plain />;",
    'import dynamic from "next/dynamic"; const Plain = dynamic(() => import("../parts/plain"));',
  ),
  script: page('return <Script id="a">{"1"}</Script>;', 'import Script from "next/script";'),
  placeholder: page(
    'return <Image src="/a.png" alt="" width={50} height={50} placeholder="blur" blurDataURL="data:," />;',
    'import Image from "next/image";',
  ),
  "as-path": page("return <p>{useRouter().asPath}</p>;", ROUTER + SERVER),
  "is-ready": page("const { isReady } = useRouter(); return <p>{isReady}</p>;", ROUTER),
  "is-fallback": page("const router = useRouter(); return <p>{router.isFallback}</p>;", ROUTER),
  "static-query": page("const router = useRouter(); return <p>{router.query.q}</p>;", ROUTER),
  "escaping-router": page("const router = useRouter(); return <p>{JSON.stringify(router)}</p>;", ROUTER),
  "with-router": 'import { withRouter } from "next/router"; export default withRouter(() => null);',
  "shallow-link": page('return <Link href="?a" shallow>A</Link>;', 'import Link from "next/link";'),
  "fallback/[id]": page(
    "return null;",
    "export const getStaticPaths = () => ({ paths: [], fallback: true }); export const getStaticProps = () => ({ props: {} });",
  ),
  "unknown/[id]": page("return null;"),
  time: page("return <p>{Date.now()}</p>;"),
  today: page("return <p>{new Date().toISOString()}</p>;"),
  random: page("return <p>{Math.random()}</p>;"),
  locale: page("return <p>{(1000).toLocaleString()}</p>;"),
  intl: page("return <p>{new Intl.NumberFormat().format(1)}</p>;"),
  controlled: page('return <input value="fixed" />;'),
  "initial-props": "const Page = () => null; Page.getInitialProps = () => ({}); export default Page;",
  package: page("return <p>{name}</p>;", 'import { name } from "opaque";'),
  "function-to-island": page(
    "return <Island format={format} />;",
    'import Island from "../islands/one"; const format = (n) => n;',
  ),
};

const STATIC = {
  plain: page("return <Plain />;", 'import Plain from "../parts/plain"; import "../parts/site.css";'),
  "server-query": page("const { query, pathname } = useRouter(); return <p>{query.q}{pathname}</p>;", ROUTER + SERVER),
  "server-code": page(
    "return <p>{props.at}</p>;",
    `import fs from "node:fs"; const now = () => Date.now() + fs.readdirSync(".").length;
    export const getStaticProps = () => ({ props: { at: now() } });`,
  ),
  shadowed: page("const document = { title: 1 }; return <p>{document.title}</p>;"),
  framework: page(
    'return <><Head><title>T</title></Head><Link href="/">A</Link><Image src="/a.svg" alt="" width={5} height={5} /><style jsx>{`a { top: 0 }`}</style></>;',
    'import Head from "next/head"; import Link from "next/link"; import Image from "next/image";',
  ),
  lists: page(
    'return <ul>{["b", "a"].toSorted().map((x) => <li key={x}>{x.toUpperCase()} {Math.round(1.5).toFixed(1)}</li>)}</ul>;',
  ),
  island: page("return <Island sizes={[1, 2]} />;", 'import Island from "../islands/one";'),
};

let site;
let explained;
before(async () => {
  const pages = Object.entries({ ...INTERACTIVE, ...STATIC }).map(([name, source]) => [`pages/${name}.js`, source]);
  site = await buildSite({
    ...Object.fromEntries(pages),
    "parts/index.js": 'export * from "./button";',
    "parts/button.js": `export const Button = () => <button onClick={${CLICK}}>Go</button>;`,
    "parts/plain.js": "export default () => <p>Plain</p>;",
    "parts/effect.js": 'console.log("loaded");',
    "parts/site.css": "p { top: 0 }",
    "islands/one.js": 'import { useState } from "react"; export default () => <p>{useState(1)[0]}</p>;',
    "node_modules/opaque/index.js": 'exports.name = "opaque";',
    "node_modules/opaque/package.json": '{ "name": "opaque" }',
  }, { args: "--explain" });
  explained = (name) => site.buildLog.split("\n").findLast((line) => line.startsWith(`/${name} `)).split(/ {2,}/);
});
after(() => site.close());

for (const name of Object.keys(INTERACTIVE)) {
  test(`a page hydrates because of: ${name}`, () => {
    const [, mode, reason] = explained(name);
    assert.equal(mode, "page");
    assert.match(reason, /^(pages|parts)\/.+\.js(:\d+)?: \S/);
  });
}

for (const name of Object.keys(STATIC)) {
  test(`a page sends no code of its own with: ${name}`, async () => {
    assert.deepEqual(explained(name).slice(1), ["islands", "nothing outside its islands needs a browser"]);
    assert.doesNotMatch((await site.get(`/${name}`)).text, /"pageProps"/);
  });
}

test("--explain gives the file and the line of the first reason", () => {
  assert.equal(explained("wrapper")[2], "parts/button.js:1: it has the event handler onClick");
  assert.equal(explained("random")[2], "pages/random.js:2: it uses Math.random, which may differ in a browser");
});

test("handlers that hide behind spreads, wrappers and createElement work", async () => {
  for (const name of ["handler", "spread", "wrapper", "create-element"]) {
    const page = await site.open(`/${name}`);
    await page.click("button");
    await eventually(async () => assert.equal(await page.title(), "clicked"));
  }
});

test("what _app needs, every page needs", async () => {
  site.write("pages/_app.js", "export default ({ Component, router }) => <><Component />{router.asPath}</>;");
  assert.match(await site.build("--explain"), /^\/plain +page +pages\/_app\.js:1: /m);
});

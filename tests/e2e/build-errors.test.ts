import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite } from "../support/index.ts";

const PAGE = "export default function Page() { return <p>Page</p>; }\n";
const PROPS = "() => ({ props: {} })";

/** The files to add, and what the build must then say: file, line where there is one, cause, and fix. */
const FAULTS = {
  "a syntax error": [
    { "pages/a.js": "\nexport default () => <p>A</div>;" },
    /pages\/a\.js:2:\d+: .*\n.+\n[^]*> 2 \| export default/,
  ],
  "a missing file": [
    { "pages/a.js": `${PAGE}import "./gone";` },
    /pages\/a\.js:2:8: cannot find "\.\/gone"\.\nCorrect the path/,
  ],
  "a missing package": [
    { "pages/a.js": `${PAGE}import "@no/such/file";` },
    /pages\/a\.js:2:8: .*\n.*npm install @no\/such`/,
  ],
  "no default export": [
    { "pages/a.js": "export const a = 1;" },
    /pages\/a\.js: it has no default export\.\nExport a component.*\nNext\.js says: found page without a React Component/,
  ],
  "two files for one route": [
    { "pages/a.js": PAGE, "pages/a/index.tsx": PAGE },
    /pages\/a\/index\.tsx: this file and pages\/a\.js both serve \/a\.\nRemove/,
  ],
  "two names for one param": [
    { "pages/[a].js": PAGE, "pages/[b].js": PAGE },
    /pages\/\[b\]\.js: this file and pages\/\[a\]\.js serve the same paths/,
  ],
  "a catch-all that is not last": [
    { "pages/[...a]/b.js": PAGE },
    /pages\/\[\.\.\.a\]\/b\.js: a catch-all has to be the last/,
  ],
  "data functions that exclude each other": [
    { "pages/a.js": `${PAGE}export const getStaticProps = ${PROPS};\nexport const getServerSideProps = ${PROPS};` },
    /pages\/a\.js:3:14: getStaticProps and getServerSideProps exclude each other\.\nKeep one/,
  ],
  "getServerSideProps in _app": [
    { "pages/_app.js": `${PAGE}export const getServerSideProps = ${PROPS};` },
    /pages\/_app\.js:2:14: getServerSideProps works only in a page\.\nMove it/,
  ],
  "a data function set on the component": [
    { "pages/a.js": `${PAGE}Page.getStaticProps = ${PROPS};` },
    /pages\/a\.js:2:6: getStaticProps is a property of the component.*\nExport it/,
  ],
  "getStaticPaths with a number for a param": [
    {
      "pages/[id].js":
        `${PAGE}export const getStaticProps = ${PROPS};\nexport const getStaticPaths = () => ({ paths: [{ params: { id: 1 } }], fallback: false });`,
    },
    /pages\/\[id\]\.js:3:14: getStaticPaths gave 1 for the param "id"\.\nGive a string/,
  ],
  "an unsendable prop": [
    { "pages/a.js": `${PAGE}export const getStaticProps = () => ({ props: { user: { greet() {} } } });` },
    /pages\/a\.js.*cannot send the prop "user\.greet" to the browser, because it is a function\.\nSend plain data/,
  ],
  "a browser global used as a module loads": [
    { "pages/a.js": `${PAGE}document.title = "A";` },
    /pages\/a\.js: it failed on the server: .*document.*\n.*in an effect/,
  ],
  "a Node built-in in browser code": [
    {
      "pages/a.js": 'import { size } from "../lib/one"; export default () => <p onClick={size} />;',
      "lib/one.js": 'export * from "./two";',
      "lib/two.js": 'import fs from "fs"; export const size = () => fs.statSync(".");',
    },
    /lib\/two\.js: Node's "fs" cannot run in a browser[^]*pages\/a\.js\n +-> lib\/one\.js\n +-> lib\/two\.js\n +-> fs\n\nUse it only from/,
  ],
  "an unknown hydrate mode": [
    { "pages/a.js": `${PAGE}export const config = { hydrate: "some" };` },
    /pages\/a\.js:2:\d+: config\.hydrate is "some"\.\nUse "page"/,
  ],
};

let site;
before(async () => site = await buildSite({ "pages/index.js": "export default () => <h1>Good</h1>;" }));
after(() => site.close());

for (const [name, [files, expected]] of Object.entries(FAULTS)) {
  test(`the build fails, with no stack of ours, for ${name}`, async () => {
    for (const [path, source] of Object.entries(files)) site.write(path, source);
    const { code, output } = await site.cli("build");
    for (const path in files) site.remove(path);
    assert.equal(code, 1);
    assert.match(output, expected);
    assert.doesNotMatch(output, /src[\\/](compiler|server)/);
  });
}

test("after all those failures, the previous build is whole", async () => {
  await site.restart();
  assert.equal((await site.get("/")).$("h1").textContent, "Good");
});

test("what Next.js refuses and Skerry can serve is built, with a warning in the words of both", async () => {
  const paths = (list) =>
    `${PAGE}export const getStaticPaths = () => ({ paths: ${JSON.stringify(list)}, fallback: false });`;
  const files = {
    "next.config.js": "module.exports = { eslint: { ignoreDuringBuilds: true } };",
    "postcss.config.json": '{ "map": true, "plugins": { "postcss-modules": {} } }',
    "pages/_app.js": 'import "../a.css"; export default ({ Component }) => <Component />;',
    "a.css": "p { color: red }",
    "pages/hidden.js": PAGE,
    "public/hidden": "File",
    "pages/deep/_error.js": PAGE,
    "pages/spread.js": `${PAGE}export const config = { ...{ hydrate: "none" } };`,
    "pages/typed.tsx": `${PAGE}export const config = { hydrate: "none" } as const;`,
    "pages/[...all].js": `${paths(["/Typed", "/a/b"])}export const getStaticProps = ${PROPS};`,
    "pages/a/[b].js": `${paths(["/a/b"])}export const getStaticProps = () => ({ redirect: { destination: "/" } });`,
  };
  for (const [path, source] of Object.entries(files)) site.write(path, source);
  const { code, output } = await site.cli("build");
  for (const path in files) site.remove(path);
  assert.equal(code, 0, output);
  for (
    const expected of [
      /postcss\.config\.json: ignoring "map".*\nNext\.js says: .*not supported/,
      /the plugin "postcss-modules" does not run/,
      /pages\/hidden\.js: public\/hidden is served in its place\.\n.*\nNext\.js says: Conflicting public/,
      /pages\/deep\/_error\.js: this is served as the page/,
      /pages\/spread\.js:2: "config" is not written out[^]*invalid-page-config/,
      /lists \/Typed, which differs only in case from \/typed/,
      /pages\/\[\.\.\.all\]\.js: getStaticPaths lists \/a\/b, which pages\/a\/\[b\]\.js serves/,
      /pages\/a\/\[b\]\.js: getStaticProps redirects during the build/,
    ]
  ) assert.match(output, expected);
  assert.doesNotMatch(output, /typed\.tsx:|eslint/);
});

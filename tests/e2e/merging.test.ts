// What stays across a link between "islands" pages. Next.js is the judge of the rest, in field-router-islands.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildSite, eventually } from "../support/index.ts";

const page = (body, top = "") =>
  `import Link from "next/link"; ${top}
  export const getServerSideProps = ({ query }) => ({ props: { step: Number(query.step ?? 0) } });
  export default ({ step }) => <><h1>{step}</h1><Link id="on" href={"?step=" + (step + 1)}>On</Link>${body}</>;`;

let site;
before(async () => {
  site = await buildSite({
    "next.config.js": 'module.exports = { hydrate: "islands" };',
    "pages/_app.js":
      "export default ({ Component, pageProps }) => <><Component {...pageProps} /><footer>End</footer></>;",
    "pages/keys.js": page(
      '<ul>{[["a", "b", "c"], ["c", "d", "a"]][step].map((id) => <li key={"secret-" + id}><input name="n" />{id}</li>)}</ul>',
    ),
    "pages/kinds.js": page(
      "{step ? <Code /> : <Password />}",
      'const Password = () => <input name="n" />; const Code = () => <p><input name="n" /></p>.props.children;',
    ),
    "pages/holes.js": page('{step > 0 && <input name="n" />}<input name="n" />'),
    "pages/stray.js": page(
      '<div><div dangerouslySetInnerHTML={{ __html: step + "</div></div></div>after" }} /><p>Last</p></div>',
    ),
    "pages/raw.js": page(
      '<div id="raw" dangerouslySetInnerHTML={{ __html: step < 2 ? "<pre>a</pre>" : "<pre>b</pre>" }} />',
    ),
    "pages/text.js": page("<p>Step {step}</p>"),
  });
});
after(() => site.close());

async function onward(page, step = 1) {
  await page.click("#on");
  await eventually(async () => assert.equal(await page.textContent("h1"), `${step}`));
  assert.deepEqual([page.errors, page.reloads()], [[], 0]);
}
const values = (page) => page.$$eval("input", (all) => all.map(({ value }) => value));

test("typed text follows its key, which the HTML does not give away", async () => {
  const page = await site.open("/keys");
  for (const [at, text] of ["A", "B", "C"].entries()) await page.locator("input").nth(at).fill(text);
  await onward(page);
  assert.deepEqual([await values(page), await page.textContent("ul")], [["C", "", "A"], "cda"]);
  assert.doesNotMatch((await site.get("/keys")).text, /secret/);
});

test("typed text never reaches the field of another component", async () => {
  const page = await site.open("/kinds");
  await page.fill("input", "hunter2");
  await onward(page);
  assert.deepEqual(await values(page), [""]);
});

test("a child that was empty keeps its position", async () => {
  const page = await site.open("/holes");
  await page.fill("input", "second");
  await onward(page);
  assert.deepEqual(await values(page), ["", "second"]);
});

test("a stray closing tag loses nothing, and leaves nothing behind", async () => {
  const page = await site.open("/stray");
  await onward(page);
  assert.equal(await page.innerText("body").then((text) => text.split(/\s+/).join(" ")), "1 On 1after Last End");
  assert.equal(await page.locator("#__next > footer").count(), 1);
});

test("HTML given as text is left alone until it changes", async () => {
  const page = await site.open("/raw");
  await page.$eval(
    "pre",
    (pre) => pre.append(Object.assign(document.createElement("button"), { textContent: "Copy" })),
  );
  await onward(page);
  assert.equal(await page.textContent("#raw"), "aCopy");
  await onward(page, 2);
  assert.equal(await page.textContent("#raw"), "b");
});

test("a text that a translator has replaced does not stay beside the new one", async () => {
  const page = await site.open("/text");
  await page.$eval("p", (text) => text.innerHTML = "<font>Vaihe 0</font>");
  await onward(page);
  assert.equal(await page.textContent("p"), "Step 1");
});

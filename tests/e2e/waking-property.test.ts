// Generated apps, used in the same way under "auto" and under "page", with scripts that are slow to come.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ballast } from "../support/ballast.ts";
import { buildSite, eventually } from "../support/index.ts";
import { PROPERTY } from "../support/property.ts";

const PAGES_IN_AN_APP = 8;
const APPS = Math.ceil(PROPERTY.numRuns / 2000);

/** Each is given its id. `inner` is the JSX below it, and `at(id)` gives a control a place that never moves. */
const KINDS = {
  markup: (id, inner) => `return <section>${id} ${inner}</section>;`,
  prop: (_, inner) => `return <section>{n} of {[n].map((one) => <i key={one}>{one}</i>)} ${inner}</section>;`,
  context: (_, inner) => `return <section data-tone={useContext(Tone)}>${inner}</section>;`,
  provider: (id, inner) => `return <Tone.Provider value={"${id}" + n % 2}>${inner}</Tone.Provider>;`,
  labelled: (_, inner) => `const own = useId(); return <><b id={own} />${inner}</>;`,
  clicked: (id, inner) =>
    `const [count, set] = useState(0);
    return <div onClick={(event) => log("${id} bubbled", event.target.id)}>
      <button {...at("${id}")} onMouseDown={() => log("${id} down")} onClick={() => (log("${id}", count, n), set(count + 1))}>{count}</button>
      ${inner}
    </div>;`,
  raising: (id, inner) =>
    `return <><button {...at("${id}")} onClick={() => (log("${id}", n), raise())}>up</button>${inner}</>;`,
  opening: (id, inner) =>
    `const [open, set] = useState(false);
    return <><button {...at("${id}")} onClick={() => (log("${id}", open), set(true))}>open</button>{open && <>${inner}</>}</>;`,
  typed: (id, inner) =>
    `const [text, set] = useState("");
    const change = ({ target }) => (log("${id}", target.value), set(target.value.toUpperCase()));
    return <>
      <input {...at("${id}")} value={text} onChange={change} onFocus={() => log("${id} focus")} onBlur={() => log("${id} blur")}
        onKeyDown={(event) => event.key == "x" && event.preventDefault()} />
      <output>{text}</output>${inner}
    </>;`,
  ticked: (id, inner) =>
    `const [on, set] = useState(false);
    return <><input {...at("${id}")} type="checkbox" checked={on} onChange={({ target }) => (log("${id}", target.checked), set(!on))} />${inner}</>;`,
  sent: (id, inner) =>
    `return <><form onSubmit={(event) => (event.preventDefault(), log("${id} sent", event.target.text.value))}>
      <input {...at("${id}")} name="text" />
    </form>${inner}</>;`,
  effect: (id, inner) =>
    `const [seen, set] = useState("no");
    useEffect(() => { set("yes"); (window.effects ??= []).push("${id}"); }, []);
    return <div title={seen}>${inner}</div>;`,
  far: (_, inner) => `return <><div style={{ height: 2000 }} />${inner}</>;`,
  wrapped: (_, inner) => `return <Frame>${inner}</Frame>;`,
  link: (id, inner) => `return <><Link {...at("${id}")} href="/0" prefetch={false}>away</Link>${inner}</>;`,
};

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    isHeavy: fc.nat(3).map(Boolean),
    inner: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie("tree"), { minLength: 1, maxLength: 2 })),
  }),
}));
const step = fc.record({
  pick: fc.nat(99),
  keys: fc.constantFrom("a", "bxc", "de\n"),
  pause: fc.constantFrom(0, 0, 0, 120),
});
const visit = fc.record({
  trees: fc.array(tree, { minLength: 2, maxLength: 4 }),
  steps: fc.array(step, { minLength: 4, maxLength: 8 }),
  delays: fc.array(fc.constantFrom(0, 80, 300), { minLength: 3, maxLength: 3 }),
  isServed: fc.boolean(),
});

function filesOf(visits) {
  const files = {
    "shared.js": `import { createContext } from "react";
      export const Tone = createContext("none");
      export const log = (...all) => void (window.calls ??= []).push(all.join(" "));
      export function at(id) {
        const place = id.slice(1) % 120;
        return { id, "data-control": "", style: { position: "fixed", left: place % 12 * 100, top: Math.floor(place / 12) * 40, width: 80 } };
      }`,
    "frame.js": `export default ({ children }) => <article data-weight={${ballast("frame")}}>{children}</article>;`,
  };
  let count = 0;
  function write(trees) {
    const ids = trees.map(({ kind, isHeavy, inner }) => {
      const id = `C${count++}`;
      const { imports, tags } = write(inner);
      files[`parts/${id}.js`] = `import { useContext, useEffect, useId, useState } from "react";
        import Link from "next/link";
        import Frame from "../frame";
        import { at, log, Tone } from "../shared";
        ${imports}
        export default function ${id}({ n, raise }) {
          ${isHeavy ? `if (n < ${ballast(id)}) return null;` : ""}
          ${KINDS[kind](id, tags)}
        }`;
      return id;
    });
    return {
      imports: ids.map((id) => `import ${id} from "../parts/${id}";`).join(""),
      tags: ids.map((id) => `<${id} n={n} raise={raise} />`).join(""),
    };
  }
  visits.forEach(({ trees, isServed }, page) => {
    const { imports, tags } = write(trees);
    files[`pages/${page}.js`] = `import { useCallback, useState } from "react"; ${imports}
      ${isServed ? "export const getServerSideProps = () => ({ props: {} });" : ""}
      export default function Page() {
        const [n, set] = useState(0);
        const raise = useCallback(() => set((old) => old + 1), []);
        return <main id="page-${page}">${tags}</main>;
      }`;
  });
  return files;
}

async function use(page, id, keys) {
  await page.click(`#${id}`);
  await page.keyboard.type(keys);
}

const stateOf = (page) =>
  page.evaluate(() => ({
    html: document.getElementById("__next").innerHTML.replace(/<!--.*?-->| data-skerry=""/g, "").replace(
      /<b id="[^"]*"/g,
      "<b",
    ),
    sameIds: document.querySelectorAll("b").length -
      new Set([...document.querySelectorAll("b")].map(({ id }) => id)).size,
    fields: [...document.querySelectorAll("input")].map(({ value, checked }) => [value, checked]),
    focus: document.activeElement.id,
    calls: window.calls,
    effects: window.effects?.sort(),
    path: location.pathname,
  }));

for (let app = 0; app < APPS; app++) {
  const seed = (PROPERTY.seed ?? Date.now() % 1e9) + app;
  test(`a visitor gets the same DOM and the same handler calls under "auto" as under "page" (seed ${seed})`, async () => {
    const visits = fc.sample(visit, { seed, numRuns: PAGES_IN_AN_APP });
    const files = filesOf(visits);
    await using whole = await buildSite({ ...files, "next.config.js": 'module.exports = { hydrate: "page" };' });
    await using waking = await buildSite(files);
    let late = 0;

    for (const [at, { steps, delays }] of visits.entries()) {
      const reference = await whole.open(`/${at}`);
      const done = [];
      for (const { pick, keys, pause } of steps) {
        const controls = await reference.$$eval(
          "[data-control]",
          (all) => all.map(({ id, type, href }) => [id, type, !!href]),
        );
        const [id, type, isLink] = controls[pick % controls.length] ?? [];
        if (!id) break;
        done.push({ id, keys: type === "text" ? keys : "", pause });
        await use(reference, id, done.at(-1).keys);
        if (isLink) break;
      }

      const page = await waking.open("about:blank");
      // The root's own scripts come at once: what a visitor does before them is lost under Next.js too.
      const named = (await waking.get(`/${at}`)).text;
      await page.route(/\.js$/, (route) => {
        const isNamed = new RegExp(`(modulepreload" href|src)="${new URL(route.request().url()).pathname}"`).test(
          named,
        );
        setTimeout(() => route.continue().catch(() => {}), isNamed ? 0 : delays[late++ % delays.length]);
      });
      await page.goto(`${waking.origin}/${at}`);
      for (const { id, keys, pause } of done) {
        await use(page, id, keys);
        await page.waitForTimeout(pause);
      }
      await eventually(async () => assert.deepEqual(await stateOf(page), await stateOf(reference)), 15_000).catch(
        (cause) =>
          Promise.reject(Error(`/${at} differs: ${JSON.stringify({ ...visits[at], steps: done })}`, { cause })),
      );
      assert.deepEqual(page.errors, []);
      await Promise.all([page.close(), reference.close()]);
    }
    assert.ok(late > PAGES_IN_AN_APP, "boundaries were loaded late");
  });
}

#!/usr/bin/env node
// Measures Skerry on Node beside Next.js: on the app in ./large, or on installed apps of your own. See README.md.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { launchBrowser } from "../conformance/lib/probe.mjs";
import { bootApp } from "../conformance/lib/server.mjs";
import { prepareApp } from "../conformance/lib/workspace.mjs";
import { requestsPerSecond } from "./lib/load.mjs";
import { createTable, median } from "./lib/table.mjs";
import { visit } from "./lib/visitor.mjs";
import { build, dev } from "./lib/waits.mjs";

const HERE = import.meta.dirname;
const SKERRY = `node ${join(HERE, "../../bin/skerry.js")}`;
const VISITS = 3;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "next,vinext,skerry,skerry-page" },
    stages: { type: "string", default: "dev,build,serve" },
    pages: { type: "string", default: "200" },
    rounds: { type: "string", default: "1" },
    seconds: { type: "string", default: "3" },
  },
});
const [only, stages] = [flags.only, flags.stages].map((list) => list.split(","));
const browser = await launchBrowser(createRequire(import.meta.url));
const nextIn = (dir) => `node ${createRequire(join(dir, "package.json")).resolve("next/dist/bin/next")}`;

if (positionals.length) await measureOwnApps();
else await measureLarge();
await browser.close();

/** A stage that fails leaves its cells empty, and the run goes on. */
function attempt(stage, job) {
  return stage(job).catch((error) => {
    console.error(`${stage.name} failed for ${job.cli}: ${error.message}`);
    process.exitCode = 1;
  });
}

async function measureOwnApps() {
  const ratios = {};
  for (const given of positionals) {
    const [folder, path = "/"] = given.split("=");
    const dir = resolve(folder);
    const table = createTable();
    for (let round = 0; round < Number(flags.rounds); round++) {
      for (const [name, cli] of [["next", nextIn(dir)], ["skerry", SKERRY]].filter(([name]) => only.includes(name))) {
        const job = { cli, dir, path, browser, record: table.recorder(name) };
        if (stages.includes("dev")) await attempt(dev, job);
        if (stages.includes("build")) await attempt(build, job);
      }
    }
    const rows = Object.entries(table.medians());
    for (const [figure, { next, skerry }] of rows) if (next && skerry) (ratios[figure] ??= []).push(next / skerry);
    console.log(basename(dir));
    console.table(table.medians());
  }
  for (const [figure, all] of Object.entries(ratios)) console.log(`${figure}: ${median(all).toFixed(1)} times faster`);
}

async function measureLarge() {
  const table = createTable();
  for (let round = 0; round < Number(flags.rounds); round++) {
    for (const name of only) {
      const { dir, remove } = prepareLarge(name);
      const cli = { next: () => nextIn(dir), vinext: () => "./cli" }[name]?.() ?? SKERRY;
      const job = { cli, dir, path: "/", browser, record: table.recorder(name) };
      // This one differs only in what a visitor gets.
      if (name === "skerry-page") await bootApp({ cli, dir, mode: "build", env: { BENCH_HYDRATE: "page" } });
      else {
        if (stages.includes("dev")) await attempt(dev, { ...job, meanwhile: (page) => saveToScreen(page, job) });
        if (stages.includes("build")) await attempt(build, job);
      }
      if (stages.includes("serve")) await attempt(serve, job);
      remove();
    }
  }
  console.table(table.medians());
}

function prepareLarge(name) {
  const dependenciesIn = (folder) => JSON.parse(readFileSync(join(HERE, folder, "package.json"), "utf8")).dependencies;
  const isPeer = name === "vinext";
  const packages = { ...dependenciesIn("large"), ...isPeer && dependenciesIn("peers/vinext") };
  const workspace = prepareApp(join(HERE, "large"), {
    oracle: !isPeer,
    packages: { ...packages, "@mdx-js/rollup": "3.1.1" },
  });
  const at = (path) => join(workspace.dir, path);
  if (isPeer) { for (const name of ["cli", "package.json"]) cpSync(join(HERE, "peers/vinext", name), at(name)); }
  const [guide, home] = ["pages/guides/0.mdx", "pages/index.jsx"].map((path) => readFileSync(at(path), "utf8"));
  mkdirSync(at("pages/routes"));
  for (let index = 1; index < Number(flags.pages) / 2; index++) {
    writeFileSync(at(`pages/guides/${index}.mdx`), guide.replace("Guide 0", `Guide ${index}`));
    writeFileSync(
      at(`pages/routes/${index}.jsx`),
      home.replaceAll('"../', '"../../').replace("Island", `Route ${index}`),
    );
  }
  return workspace;
}

async function saveToScreen(page, { dir, record }) {
  const file = join(dir, "pages/index.jsx");
  const source = readFileSync(file, "utf8");
  for (let edit = 0; edit < 5; edit++) {
    const saved = performance.now();
    writeFileSync(file, source.replace("Island ferries", `Boats ${edit}`));
    await page.waitForFunction((text) => document.querySelector("h1")?.textContent === text, `Boats ${edit}`);
    record("save to screen, ms", performance.now() - saved);
    await sleep(700);
  }
  writeFileSync(file, source);
}

// The server gets one core, and the load generator the other.
async function serve({ cli, dir, record }) {
  const app = await bootApp({ cli: `taskset -c 0 ${cli}`, dir, mode: "serve" });
  const how = { seconds: flags.seconds, dir, compressed: true };
  try {
    record("a rendered page, requests/s", await requestsPerSecond(`${app.origin}/today`, how));
    for (let count = 0; count < VISITS; count++) await visit(browser, app.origin, record);
  } finally {
    await app.stop();
  }
}

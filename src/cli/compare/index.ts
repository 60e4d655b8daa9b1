/**
 * `skerry compare`: opens each route on Next.js and on Skerry in Chromium, and says where they differ.
 * @module
 */
import type { Browser } from "playwright-core";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Build } from "../../compiler/build.ts";
import type { Launch } from "../../hosts/processes/protocol.ts";
import { SetupError } from "../../hosts/setup-error.ts";
import type { Values } from "../arguments.ts";
import { print } from "../print.ts";
import { type Progress, progressLine } from "../progress.ts";
import { withTrialBuild } from "../trial-build.ts";
import { serveTrial, type TrialServer } from "../trial-server.ts";
import { launchBrowser } from "./browser.ts";
import { Crawl } from "./crawl.ts";
import type { Outcome } from "./judge.ts";
import { checkReference, type CompareOptions, optionsOf } from "./options.ts";
import { ASPECTS, Report, titleOf } from "./report.ts";
import { Tour } from "./tour.ts";

/** How much of a path's differences is printed. The report has the rest. */
const PRINTED = { differences: 6, characters: 100 };

interface Parts {
  build: Build;
  server: TrialServer;
  browser: Browser;
  progress: Progress;
}

/** Runs the command. The exit code is 1 if anything differs. */
export async function runCompare(dir: string, values: Values, launch: Launch): Promise<void> {
  const options = optionsOf(values);
  await checkReference(options.against);
  const browser = await launchBrowser(dir);
  // The server, the browser and the build's folder are each cleared away on "exit", which a signal would skip.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  const progress = progressLine();
  try {
    await checkSelector(browser, options.ignore);
    const folder = join(dir, ".skerry");
    if (!existsSync(folder)) {
      mkdirSync(folder);
      writeFileSync(join(folder, ".gitignore"), "*\n");
    }
    await withTrialBuild(dir, { progress: progress.show, withTarget: true }, async (build) => {
      const server = await serveTrial(dir, build.project.config.distDir, launch);
      await compare({ build, server, browser, progress }, options, folder).finally(server.stop);
    });
  } finally {
    progress.clear();
    await browser.close();
  }
}

async function checkSelector(browser: Browser, selector: string | undefined): Promise<void> {
  if (!selector) return;
  const page = await browser.newPage();
  await page.evaluate((selector) => void document.querySelector(selector), selector).catch(() => {
    throw new SetupError(`--ignore must be a CSS selector, but is "${selector}".`);
  });
  await page.close();
}

async function compare({ build, server, browser, progress }: Parts, options: CompareOptions, folder: string) {
  const { against } = options;
  // Apps treat the two names of this machine differently, so ours goes by the same one as the reference.
  const ours = `http://${against.hostname === "127.0.0.1" ? "127.0.0.1" : "localhost"}:${server.port}`;
  const crawl = new Crawl(build, options);
  const tour = new Tour({
    crawl,
    controls: options.controls,
    rules: { ...options, browser, origins: [against.origin, ours] },
  });
  const report = new Report(folder, against.origin);
  let [differing, unused] = [0, 0];
  for (const [i, stop] of crawl.stops.entries()) {
    const place = () => `[${i + 1}/${crawl.stops.length}]`;
    const visited = await tour.visit(stop.path, (step) => {
      if (process.stdout.isTTY) {
        progress.show(printable(`${place()} ${stop.path}: ${step}`, process.stdout.columns - 4));
      }
    });
    report.add(stop, visited);
    const lines = describe(visited.outcomes);
    if (lines.length) differing++;
    unused += visited.unused;
    progress.clear();
    const route = stop.route?.includes("[") ? ` (${stop.route})` : "";
    print([`${place()} ${lines.length ? "DIFFERS" : "same   "} ${stop.path}${route}`, ...lines].join("\n"));
  }

  const total = `${crawl.stops.length} ${crawl.stops.length === 1 ? "path" : "paths"}`;
  const summary = differing
    ? `${differing} of ${total} ${differing === 1 ? "differs" : "differ"}`
    : `No difference in ${total}`;
  const { unreached } = crawl;
  const notes = [
    unreached.length && `No path was found for ${unreached.join(", ")}. Name one with --only.`,
    unused && `${unused} controls were beyond the limit for a page. Raise --controls to use them.`,
  ].filter((note) => typeof note === "string");
  const file = report.write({ summary, notes, serverLog: server.log() });
  print(["", ...notes, `${summary}. See ${relative(process.cwd(), file)}`].join("\n"));
  if (differing) process.exitCode = 1;
}

/** A line for each difference, with its first example. What both widths show is said once. */
function describe(outcomes: Outcome[]): string[] {
  const lines = new Map<string, string>();
  for (const outcome of outcomes) {
    for (const { aspect, removed, added } of outcome.differences) {
      const [theirs, ours] = examplesOf(removed[0], added[0]);
      const example = aspect === "screenshot" ? added.at(-1) : `${theirs} on Next.js, ${ours} on Skerry`;
      const key = `${outcome.reference.step} ${aspect} ${aspect === "screenshot" ? "" : example}`;
      if (!lines.has(key)) lines.set(key, `    ${printable(`${titleOf(outcome)}: ${ASPECTS[aspect]}: ${example}`)}`);
    }
  }
  const more = lines.size - PRINTED.differences;
  return [...[...lines.values()].slice(0, PRINTED.differences), ...more > 0 ? [`    and ${more} more`] : []];
}

/** Two lines, quoted from a little before the place where they part. */
function examplesOf(...lines: (string | undefined)[]): string[] {
  const [first = "", second = ""] = lines;
  let common = 0;
  while (common < first.length && first[common] === second[common]) common++;
  const from = Math.max(0, common - PRINTED.characters / 2);
  return lines.map((line) => line === undefined ? "nothing" : `"${line.slice(from, from + PRINTED.characters)}"`);
}

/** A page's text must not steer the terminal. */
function printable(text: string, length = Infinity): string {
  return text.replace(/\p{Cc}/gu, " ").slice(0, length);
}

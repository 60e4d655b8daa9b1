// Runs every test, two jobs at a time. Words on the command line keep only the jobs whose names hold them all.
// With --fuzz it runs only the property tests, for longer.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./conformance/lib/server.mjs";
import { NEEDS_REDIS, startRedis } from "./support/redis.ts";
import { cliCommand, executableOf, ROOT, RUNTIMES } from "./support/runtimes.ts";

const AT_ONCE = 2;
const JOB_TIMEOUT_MS = 15 * 60_000;
const FUZZ_RUNS = "20000";
/** The end-to-end files that run a second time, under `bun test`. The others name their runtimes or need only one. */
const ALSO_ON_BUN = /stream|island|widget|files/;
const WORKER_APPS = ["hello", "head", "shell", "navigation", "i18n", "middleware", "og"];

const fuzz = process.argv.includes("--fuzz");
const words = process.argv.slice(2).filter((word) => word !== "--fuzz");
const jobs = (fuzz ? fuzzJobs() : allJobs()).filter(({ name }) => words.every((word) => name.includes(word)));
const total = { passed: 0, failed: 0, skipped: 0 };
const failures = [];

await Promise.all(Array.from({ length: AT_ONCE }, async () => {
  while (jobs.length) await runJob(jobs.shift());
}));
if (failures.length) console.log(`\nFailed: ${failures.join(", ")}`);
if (total.skipped) console.log(`${total.skipped} skipped`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exit(total.failed || !total.passed ? 1 : 0);

function allJobs() {
  const apps = readdirSync(join(ROOT, "tests/conformance/apps"));
  return [
    denoJob(testFiles("unit"), "tests/unit"),
    ...testFiles("e2e").map((file) => denoJob([file])),
    ...testFiles("e2e").filter((file) => ALSO_ON_BUN.test(file)).map(bunJob),
    ...RUNTIMES.flatMap((runtime) => apps.map((app) => conformanceJob(app, runtime))),
    { ...conformanceJob("isr", "bun"), name: "conformance isr on bun with Redis", withRedis: true },
    ...WORKER_APPS.map((app) => conformanceJob(app, "deno", { SKERRY_TARGET: "worker" })),
  ];
}

function fuzzJobs() {
  return [...testFiles("unit"), ...testFiles("e2e")]
    .filter((file) => readFileSync(join(ROOT, file), "utf8").includes("fast-check"))
    .map((file) => ({ ...denoJob([file]), env: { FUZZ_RUNS: process.env.FUZZ_RUNS ?? FUZZ_RUNS } }));
}

function testFiles(folder) {
  const names = readdirSync(join(ROOT, "tests", folder)).filter((name) => /\.test\.tsx?$/.test(name));
  return names.sort().map((name) => `tests/${folder}/${name}`);
}

function denoJob(files, name = files[0]) {
  return { name: `${name} on deno`, command: `"${executableOf("deno")}" test -A --no-check ${files.join(" ")}` };
}

function bunJob(file) {
  return { name: `${file} on bun`, command: `"${executableOf("bun")}" test --timeout 120000 ./${file}` };
}

function conformanceJob(app, runtime, env) {
  return {
    name: `conformance ${app} on ${env?.SKERRY_TARGET ?? runtime}`,
    command: `"${executableOf("node")}" tests/conformance/run.mjs --cli '${cliCommand(runtime)}' ${app}`,
    env,
  };
}

async function runJob({ name, command, env, withRedis }) {
  if (withRedis && NEEDS_REDIS.skip) {
    total.skipped++;
    return console.log(`skip ${name}: ${NEEDS_REDIS.skip}`);
  }
  const began = Date.now();
  const redis = withRedis ? await startRedis() : undefined;
  const job = run(command, ROOT, { ...env, SKERRY_CACHE: redis?.url });
  const timer = setTimeout(job.stop, JOB_TIMEOUT_MS);
  const [code] = await job.closed;
  clearTimeout(timer);
  await redis?.kill();

  const counts = countsIn(job.output());
  // A job that crashed, or that ran nothing, has failed whatever it printed.
  const ranNothing = !counts.passed && !counts.skipped && !/^\d+ left out/m.test(job.output());
  if (code !== 0 || ranNothing) counts.failed ||= 1;
  for (const key in total) total[key] += counts[key];
  const skipped = counts.skipped ? `, ${counts.skipped} skipped` : "";
  const seconds = ((Date.now() - began) / 1000).toFixed(1);
  console.log(`${counts.failed ? "FAIL" : "ok  "} ${name} (${counts.passed} ok${skipped}, ${seconds} s)`);
  if (!counts.failed) return;
  failures.push(name);
  console.log(job.output().replace(/^/gm, "     | "));
}

// Reads the summary of Deno ("3 passed | 1 failed"), of Bun ("3 pass") or of the conformance runner.
function countsIn(output) {
  const last = (pattern) => Number([...output.matchAll(pattern)].at(-1)?.[1] ?? 0);
  return {
    passed: last(/(\d+) pass(?:ed)?\b/g),
    failed: last(/(\d+) fail(?:ed)?\b/g),
    skipped: last(/(\d+) (?:ignored|skip)\b/g),
  };
}

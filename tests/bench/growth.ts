/**
 * Measures how cost grows with the work: pages, static paths, cards and routes. Give a runtime, or get Bun.
 * @module
 */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { cliCommand, ROOT, serveApp, writeApp } from "../support/index.ts";

const runtime = process.argv[2] ?? "bun";
const rows = {};
const benchApp = () => writeApp({}, { from: join(ROOT, "tests/bench/app"), runtime });

// GNU time reports the largest process, which is the CLI or esbuild.
function measureBuild(app) {
  const runs = [0, 1, 2].map(() => {
    app.remove(".skerry");
    const command = `env time -f "%e %M" ${cliCommand(runtime)} build 2>&1 | tail -n 1`;
    return execFileSync("sh", ["-c", command], { cwd: app.dir, encoding: "utf8" }).split(" ").map(Number);
  });
  const [seconds, kilobytes] = runs.sort(([a], [b]) => a - b)[1];
  return { "build, ms": Math.round(seconds * 1000), "peak memory, MB": Math.round(kilobytes / 1024) };
}

async function measureRate(app, path) {
  await using server = await serveApp(app, { command: `taskset -c 0 ${cliCommand(runtime)} start -H 127.0.0.1` });
  const load = () =>
    execFileSync("taskset", ["-c", "1", "wrk", "-t1", "-c32", "-d3s", "--timeout=10s", server.origin + path], {
      encoding: "utf8",
    });
  load();
  const report = load();
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(report);
  return Math.round(Number(/Requests\/sec:\s+([\d.]+)/.exec(report)[1]));
}

for (const count of [50, 500]) {
  using app = benchApp();
  const search = app.read("pages/search.js").replaceAll('"../', '"../../');
  for (let i = 0; i < count; i++) app.write(`pages/more/${i}.js`, search.replace(">Search<", `>Search ${i}<`));
  rows[`${count} more pages`] = { ...measureBuild(app), "requests/s": await measureRate(app, "/hello") };
}
for (const count of [1_000, 10_000]) {
  using app = benchApp();
  app.write("lib/hotels.js", app.read("lib/hotels.js").replace("length: 200", `length: ${count}`));
  // The app's own search through the list would grow with the square of its length.
  app.write(
    "pages/hotel/[id].js",
    app.read("pages/hotel/[id].js").replace(/hotels\.find\(.*?params\.id\)/, "hotels[params.id - 1]"),
  );
  rows[`${count} static paths`] = measureBuild(app);
}
for (const count of [100, 1_000]) {
  using app = benchApp();
  app.write("lib/hotels.js", app.read("lib/hotels.js").replace("length: 200", "length: 1000"));
  app.write("pages/list.js", app.read("pages/list.js").replace("from + 100", `from + ${count}`));
  await app.build();
  rows[`${count} cards`] = { "requests/s": await measureRate(app, "/list") };
}
console.table(rows);

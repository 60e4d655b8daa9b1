/**
 * The dev server's memory after 10 and after 300 edits to an open page of the benchmark's app.
 * Usage: deno run -A tests/bench/dev-memory.ts [bun|deno|node]
 * @module
 */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSite, ROOT, type RUNTIME } from "../support/index.ts";

const LIMIT = 1.5;
const runtime = (process.argv[2] ?? "bun") as typeof RUNTIME;
const site = await buildSite({}, { from: join(ROOT, "tests/bench/app"), dev: true, runtime });

/** The resident memory of the server and of esbuild, its child. */
function megabytes(): number {
  const rows = execFileSync("ps", ["-o", "rss=", "-p", `${site.pid()}`, "--ppid", `${site.pid()}`], {
    encoding: "utf8",
  });
  return Math.round(rows.trim().split(/\s+/).reduce((sum, kilobytes) => sum + Number(kilobytes), 0) / 1024);
}

try {
  const page = await site.open("/search");
  const source = site.read("pages/search.js");
  const memory: Record<number, number> = {};
  for (let edit = 1; edit <= 300; edit++) {
    site.write("pages/search.js", source.replace("} hotels</output>", `} stays ${edit}</output>`));
    await page.waitForFunction(
      (text: string) => document.querySelector("output")?.textContent?.endsWith(text),
      `stays ${edit}`,
    );
    await site.get("/search");
    if (edit === 10 || edit % 100 === 0) console.log(`${edit} edits: ${memory[edit] = megabytes()} MB`);
  }
  const growth = memory[300] / memory[10];
  console.log(`${runtime}: ${growth.toFixed(2)}x, with ${page.reloads()} reloads. The limit is ${LIMIT}x.`);
  process.exitCode = growth < LIMIT ? 0 : 1;
} finally {
  await site.close();
}

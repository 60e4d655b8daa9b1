/**
 * Tells the indicator what a build would do with a page, by making one in a process of its own.
 * @module
 */
import { execFile } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../../compiler/base/paths.ts";
import type { Explanation } from "../../shared/document/explanation.ts";

const LIMIT_MS = 300_000;
/** As the dev server got it, before it read the `.env` files of development. */
const ENVIRONMENT = { ...process.env };

let last: Promise<unknown> = Promise.resolve();

/** Builds take turns, so that no number of tabs can start more than one. */
export function explainUrl(root: string, url: string, cookie: string): Promise<Explanation | { error: string }> {
  const args = [..."Deno" in globalThis ? ["run", "-A"] : [], join(packageRoot, "bin", "skerry.js")];
  const env = { ...ENVIRONMENT, NODE_ENV: "production", SKERRY_COOKIE: cookie, NO_COLOR: "1" };
  const answer = last.then(() =>
    new Promise<Explanation | { error: string }>((resolve) => {
      const options = { env, timeout: LIMIT_MS, maxBuffer: Infinity };
      execFile(process.execPath, [...args, "explain", root, "--json", `--url=${url}`], options, (error, out, log) => {
        const line = out.split("\n").findLast((line) => line.startsWith('{"route"'));
        resolve(!error && line ? JSON.parse(line) : { error: /^error: ([^]*)/m.exec(log)?.[1].trim() ?? `${error}` });
      });
    })
  );
  last = answer;
  return answer;
}

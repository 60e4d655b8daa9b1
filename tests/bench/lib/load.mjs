// Puts a server under load with wrk, on the second core.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

/** What Chromium asks for. */
export const ENCODINGS = "gzip, deflate, br, zstd";

/** Requests a second, after a warm-up as long. Every request carries another `from`. */
export async function requestsPerSecond(url, { seconds, dir, compressed }) {
  const script = join(dir, "vary.lua");
  writeFileSync(
    script,
    'n = 0\nfunction request() n = n + 1 return wrk.format(nil, wrk.path .. "?from=" .. n % 100) end\n',
  );
  const header = compressed ? ["-H", `Accept-Encoding: ${ENCODINGS}`] : [];
  const wrk = ["-c", "1", "wrk", "-t1", "-c32", `-d${seconds}s`, "--timeout", "10s", ...header, "-s", script, url];
  await promisify(execFile)("taskset", wrk);
  const { stdout } = await promisify(execFile)("taskset", wrk);
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/);
  return Number(stdout.match(/Requests\/sec:\s+([\d.]+)/)[1]);
}

/**
 * `skerry build --typecheck`: runs the app's own TypeScript in a process beside the build.
 * @module
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { describePackage, findInstalled } from "../compiler/base/installed.ts";
import { Problem } from "../compiler/base/problem.ts";
import type { Project } from "../compiler/project/project.ts";
import { nextSays } from "../shared/next-words.ts";
import { supplyNextEnv } from "../compiler/project/next-env.ts";

/** Resolves if the types hold, and rejects with a `Problem` that has the compiler's report. */
export async function checkTypes(project: Project, signal: AbortSignal): Promise<void> {
  const { root, config, nameOf, warn } = project;
  const { ignoreBuildErrors, tsconfigPath = "tsconfig.json" } = config.raw.typescript ?? {};
  const tsconfig = resolve(root, tsconfigPath);
  if (ignoreBuildErrors) return warn('no types are checked, since the config sets "typescript.ignoreBuildErrors".');
  if (!existsSync(tsconfig)) return warn(`no types are checked, since there is no ${nameOf(tsconfig)}.`);
  const installed = findInstalled("typescript", root);
  if (!installed) {
    throw new Problem("--typecheck runs the app's own TypeScript.\nInstall it: npm install --save-dev typescript");
  }
  supplyNextEnv(project);
  const { bin } = describePackage(installed.folder) as { bin: { tsc: string } };
  const command = [join(installed.folder, bin.tsc), "--noEmit", "--pretty", "false", "--project", tsconfig];
  const child = spawn(process.execPath, "Deno" in globalThis ? ["run", "-A", ...command] : command, { cwd: root });
  const stop = () => child.kill();
  signal.addEventListener("abort", stop);
  let report = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => report += text);
  const [code] = await once(child, "close");
  signal.removeEventListener("abort", stop);
  if (code !== 0) {
    // A terminal makes a link of a place that is written so.
    const places = report.trim().replace(/^(\w.*?)\((\d+),(\d+)\)/gm, "./$1:$2:$3");
    throw new Problem(
      `the types do not hold.\n${places}\nCorrect them, or build without --typecheck.${nextSays("Failed to compile.")}`,
    );
  }
}

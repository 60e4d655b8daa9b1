/**
 * Runs a config file.
 * @module
 */
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { nextSays } from "../../../shared/next-words.ts";
import { Problem } from "../../base/problem.ts";
import { bundleConfig, type ConfigSource } from "./bundle.ts";
import { Checker, OBJECT } from "./checker.ts";

/** The config that the file exports for a phase, and the files that it was made from. */
export async function evaluateConfig(
  source: ConfigSource,
  phase: string,
): Promise<{ raw: UserConfig; inputs: string[] }> {
  // A new path each time, since no runtime forgets a module that it has imported.
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "skerry-config-")));
  try {
    const file = join(folder, "config.mjs");
    const inputs = await bundleConfig(source, file, "absolute").catch((error) => {
      if (!(error instanceof Problem)) throw error;
      const kind = /^(Expected|Unexpected|Unterminated) /.test(error.reason) ? "SyntaxError: " : "";
      throw new Problem(error.reason + failedToLoad(source.name, kind), error.place);
    });
    const config = await run(file, source, phase);
    if (OBJECT[1](config)) return { raw: config, inputs };
    return new Checker(source.name).wrong("the default export", "an object, or a function that returns one", config);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function run(file: string, { root, name }: ConfigSource, phase: string): Promise<unknown> {
  try {
    return await (await import(pathToFileURL(file).href)).loadConfig(root, phase);
  } catch (error) {
    const message = String((error as Error)?.message ?? error).replace(/\nRequire stack:[^]*/, "");
    const fix = /Cannot find (?:module|package)/.test(message) ? "\nInstall the package, or correct the path." : "";
    throw new Problem(`running it threw: ${message}${fix}${failedToLoad(name)}`, { file: name });
  }
}

function failedToLoad(name: string, kind = ""): string {
  return nextSays(`${kind}Failed to load ${name}, see more info here`, "next-config-error");
}

/**
 * Sets up the app's own Partytown, which runs scripts with `strategy="worker"` off the main thread.
 * @module
 */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { findInstalled } from "../base/installed.ts";
import { Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";

const FOLDER = "~partytown";

/** Adds its files to the build and gives the code that starts it, if the config asks for workers. */
export function setUpPartytown({ root, config, assets, nameOf }: Project): { config: string; snippet: string } | null {
  if (!config.raw.experimental?.nextScriptWorkers) return null;
  const installed = findInstalled("@qwik.dev/partytown", root) ?? findInstalled("@builder.io/partytown", root);
  if (!installed) {
    throw new Problem('"nextScriptWorkers" needs Partytown.\nRun: npm install --save-dev @qwik.dev/partytown', {
      file: config.file ? nameOf(config.file) : "the config",
    });
  }
  const lib = join(installed.folder, "lib");
  for (const name of readdirSync(lib, { recursive: true, encoding: "utf8" })) {
    if (/\.(js|html)$/.test(name)) assets.addEmitted(`static/${FOLDER}/${name}`, readFileSync(join(lib, name)));
  }
  const { partytownSnippet } = createRequire(join(root, "package.json"))(`${installed.name}/integration`);
  // Its service worker has to be on the page's own origin, whatever the asset prefix is.
  const url = `${config.settings.basePath}/_next/static/${FOLDER}/`;
  return { config: `self.partytown ??= ${JSON.stringify({ lib: url })};`, snippet: partytownSnippet() };
}

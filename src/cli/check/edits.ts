/**
 * The edits that move an app from Next.js to Skerry.
 * @module
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describePackage } from "../../compiler/base/installed.ts";
import type { Project } from "../../compiler/project/project.ts";
import { readText } from "../../compiler/base/text.ts";

type Table = Record<string, string>;

const NEXT_COMMAND = /(?<=^|[\s;&|("'])next(?=\s+(dev|build|start|export)\b|\s+-|\s*($|[;&|)"']))/g;
const IMPORTS_NEXT = /(\brequire\s*\(|\bfrom)\s*["']next["']/;

/** One sentence for each edit that has not been made yet. */
export function switchingEdits({ root, config, nameOf }: Project): string[] {
  const { scripts = {}, dependencies, devDependencies } = describePackage(root);
  const packages = { ...dependencies, ...devDependencies };
  const server = customServerOf(root, scripts);
  const { nextVersion } = config.settings;
  const edits: string[] = [];
  if (config.traits.isOutdated && !config.raw.nextVersion) {
    const file = config.file ? nameOf(config.file) : "next.config.js (a new file)";
    edits.push(`${file}: set \`nextVersion: ${nextVersion}\`, so that the dialect stays when Next.js has gone.`);
  }
  if (!packages.next?.includes("skerry")) {
    if (server) edits.push(`package.json: run \`npm install next@npm:skerry\`, since ${server} imports "next".`);
    else if (!packages.skerry) edits.push("package.json: run `npm install skerry`.");
  }
  for (const [name, script] of Object.entries(scripts)) {
    const changed = script.replace(NEXT_COMMAND, "skerry");
    if (changed !== script) edits.push(`package.json: change the script "${name}" to ${JSON.stringify(changed)}.`);
    if (/\bnext\s+lint\b/.test(script)) edits.push(`package.json: have the script "${name}" run eslint itself.`);
  }
  return edits;
}

function customServerOf(root: string, scripts: Table): string | undefined {
  const named = Object.values(scripts).flatMap((script) => script.match(/[\w./-]+\.[cm]?[jt]s\b/g) ?? []);
  const usual = ["server", "server/index"].flatMap((name) =>
    ["js", "mjs", "cjs", "ts"].map((ending) => `${name}.${ending}`)
  );
  return [...named, ...usual].find((name) =>
    existsSync(join(root, name)) && IMPORTS_NEXT.test(readText(join(root, name), name))
  );
}

/**
 * The edits that move an app from Next.js to Skerry.
 * @module
 */
import { applyEdits, modify } from "jsonc-parser";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describePackage } from "../../compiler/base/installed.ts";
import type { Project } from "../../compiler/project/project.ts";
import { readText } from "../../compiler/base/text.ts";
import { versionToKeep } from "../../shared/legacy/traits.ts";
import { withOption } from "./config-edit.ts";
import { buildReaders } from "./tools.ts";

type Table = Record<string, string>;

const NEXT_COMMAND = /(?<=^|[\s;&|("'])next(?=\s+(dev|build|start|export)\b|\s+-|\s*($|[;&|)"']))/g;
const IGNORES_BUILD = /^(?:\*\*)?\/?\.skerry\b/m;
const IMPORTS_NEXT = /(\brequire\s*\(|\bfrom)\s*["']next["']/;

/** An edit that has not been made yet. */
export interface Edit {
  sentence: string;
  /** How `--fix` makes it, if it can. */
  change?: {
    /** Relative to the app. */
    file: string;
    /** Gets an empty text for a file that does not exist, and gives nothing if it finds no place for the edit. */
    apply(text: string): string | undefined;
    /** What the config must have afterwards. */
    option?: [name: string, value: unknown];
  };
}

/** The edits that the app still needs. */
export function switchingEdits(project: Project): Edit[] {
  const { root, config } = project;
  const { scripts = {}, dependencies, devDependencies } = describePackage(root);
  const packages = { ...dependencies, ...devDependencies };
  const server = customServerOf(root, scripts);
  const readers = buildReaders(project);
  const edits: Edit[] = [];
  const version = versionToKeep(config.settings.nextVersion, config.minorVersion);
  if (version && !config.raw.nextVersion) {
    const why = "so that the dialect stays when Next.js has gone";
    edits.push(optionEdit(project, ["nextVersion", version], why));
  }
  if (readers.length) {
    const why = `since ${readers.join(" and ")} ${readers.length === 1 ? "reads" : "read"} the build there`;
    edits.push(optionEdit(project, ["distDir", ".next"], `or SKERRY_DIST_DIR=.next, ${why}`));
  }
  if (!packages.next?.includes("skerry")) {
    const sentence = server
      ? `package.json: run \`npm install next@npm:skerry\`, since ${server} imports "next".`
      : "package.json: run `npm install skerry`.";
    if (server || !packages.skerry) edits.push({ sentence });
  }
  for (const [name, script] of Object.entries(scripts)) {
    const changed = script.replace(NEXT_COMMAND, "skerry");
    if (changed !== script) {
      edits.push({
        sentence: `package.json: change the script "${name}" to ${JSON.stringify(changed)}.`,
        change: {
          file: "package.json",
          apply: (text) => applyEdits(text, modify(text, ["scripts", name], changed, {})),
        },
      });
    }
    if (/\bnext\s+lint\b/.test(script)) {
      edits.push({ sentence: `package.json: have the script "${name}" run eslint itself.` });
    }
  }
  return [...edits, ...ignoreEdits(root)];
}

function optionEdit({ root, config, nameOf }: Project, option: [string, unknown], why: string): Edit {
  const isModule = describePackage(root).type === "module";
  const file = config.file ? nameOf(config.file) : "next.config.js";
  const property = `${option[0]}: ${JSON.stringify(option[1])}`;
  const empty = `${isModule ? "export default" : "module.exports ="} {};\n`;
  return {
    sentence: `${file}${config.file ? "" : " (a new file)"}: set \`${property}\`, ${why}.`,
    change: { file, option, apply: (text) => withOption(file, text || empty, property) },
  };
}

/** Formatters and linters read the app's `.gitignore`, and not the one that a build leaves in its folder. */
function ignoreEdits(root: string): Edit[] {
  const texts: string[] = [];
  let isTracked = false;
  for (let folder = root; !isTracked && folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, ".gitignore"))) texts.push(readText(join(folder, ".gitignore")));
    isTracked = existsSync(join(folder, ".git"));
  }
  if (!isTracked && !texts.length || texts.some((text) => IGNORES_BUILD.test(text))) return [];
  function apply(text: string): string {
    const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
    return `${text}${/(?:^|\n)$/.test(text) ? "" : lineBreak}.skerry${lineBreak}`;
  }
  return [{ sentence: ".gitignore: add `.skerry`.", change: { file: ".gitignore", apply } }];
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

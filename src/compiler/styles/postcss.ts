/**
 * Runs the app's PostCSS config. PostCSS is loaded only for an app that has one.
 * @module
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { runInThisContext } from "node:vm";
import { nextSays } from "../../shared/next-words.ts";
import { Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { readText } from "../base/text.ts";
import { findTool, loadModule, OWN_FOLDER } from "../base/tools.ts";
import type { Postcss } from "./plain.ts";
import { placeOfError, type StyleSource, toolProblem } from "./source.ts";
import { tailwindOptions } from "./tailwind.ts";

interface Processor {
  version: string;
  process(css: string, options: object): PromiseLike<{
    css: string;
    messages: { type: string; file?: string; dir?: string; glob?: string; text?: string }[];
  }>;
}

type Plugins = unknown[] | Record<string, unknown>;

const CONFIG_FILES = [
  ".postcssrc.json",
  "postcss.config.json",
  ".postcssrc.js",
  ...["js", "mjs", "cjs", "ts", "mts"].map((extension) => `postcss.config.${extension}`),
  ".postcssrc.mjs",
  ".postcssrc.cjs",
  ".postcssrc",
];

/** Plugins that old versions of Next.js brought along, and whose main work lightningcss does. */
const REPLACED = /^(autoprefixer|postcss-flexbugs-fixes|postcss-preset-env|cssnano)$/;

/** The app's PostCSS, if it has a config. That is loaded for the first stylesheet which the cache does not have. */
export function postcssOf({ root }: Project): Postcss | undefined {
  const config = findPostcssConfig(root);
  let loading: Promise<Processor | undefined> | undefined;
  if (!config) return;
  return async (source, isOriginal) => {
    const processor = await (loading ??= loadPostcss(source.project, config));
    return processor ? runPostcss(processor, source, isOriginal) : source.text;
  };
}

/** The file that holds the PostCSS config, in the app's folder or one above it. */
function findPostcssConfig(folder: string): string | undefined {
  const manifest = join(folder, "package.json");
  if (existsSync(manifest) && /"postcss"\s*:\s*\{/.test(readText(manifest))) {
    if (JSON.parse(readText(manifest)).postcss) return manifest;
  }
  return CONFIG_FILES.map((name) => join(folder, name)).find(existsSync) ??
    (dirname(folder) === folder ? undefined : findPostcssConfig(dirname(folder)));
}

/** Loads PostCSS with the config's plugins. Gives nothing if there are none to run. */
async function loadPostcss(project: Project, configFile: string): Promise<Processor | undefined> {
  const place = { file: project.nameOf(configFile) };
  const folders = [project.root, dirname(configFile)];
  const plugins = [];
  try {
    for (const entry of await readPlugins(configFile, project)) {
      const [name, options] = Array.isArray(entry) ? entry : [entry];
      if (!name || options === false) continue;
      if (typeof name !== "string") {
        plugins.push(options ? name(options) : name);
        continue;
      }
      if (/^postcss-modules(-|$)/.test(name)) {
        project.warn(
          `${place.file}: the plugin "${name}" does not run, since CSS modules are built in.` +
            nextSays(`Please remove the ${name} plugin from your PostCSS configuration.`),
        );
        continue;
      }
      const file = findTool(name, ...folders);
      if (!file && !REPLACED.test(name)) {
        throw new Problem(`the plugin "${name}" is not installed.\nRun: npm install --save-dev ${name}`, place);
      }
      if (!file) {
        project.warn(`${place.file}: the plugin "${name}" is not installed, so only the built-in prefixing applies.`);
        continue;
      }
      folders.push(dirname(file));
      const plugin = await loadModule<(options: unknown) => unknown>(file);
      const given = await tailwindOptions(project, name, typeof options === "object" ? options : undefined) ?? options;
      const isEmpty = !given || given === true || !Object.keys(given).length;
      plugins.push(isEmpty ? plugin : plugin(given));
    }
    if (!plugins.length) return;
    const next = findTool("next/package.json", project.root);
    return (await findPostcss([...folders, ...next ? [dirname(next)] : [], OWN_FOLDER]))(plugins);
  } catch (error) {
    throw error instanceof Problem ? error : new Problem((error as Error).message, place);
  }
}

/** Passes a stylesheet through the processor. `isOriginal` says that its text is still the file's. */
async function runPostcss(processor: Processor, source: StyleSource, isOriginal: boolean): Promise<string> {
  const { project, file, text } = source;
  try {
    const { css, messages } = await processor.process(text, { from: file, to: file, map: false });
    for (const message of messages) {
      if (message.type === "warning") project.warn(`${project.nameOf(file)}: ${message.text}`);
      else if (message.dir) {
        source.folders.add(resolve(message.dir));
        if (/\*\*|[\\/]/.test(message.glob || "**")) source.trees?.add(resolve(message.dir));
      } else if (message.file) source.dependencies.add(resolve(message.file));
    }
    return css;
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    throw toolProblem(source, reason ?? message, isOriginal ? placeOfError(error) : {});
  }
}

async function readPlugins(file: string, { dev, nameOf, warn }: Project): Promise<unknown[]> {
  let config = await readConfig(file);
  if (typeof config === "function") config = await config({ env: dev ? "development" : "production", options: {} });
  const plugins = (config as { plugins?: Plugins } | null)?.plugins;
  if (!plugins || typeof plugins !== "object") {
    throw new Error(
      'the config has no "plugins".\nExport an object such as { plugins: { autoprefixer: {} } }.' +
        nextSays("Your custom PostCSS configuration must export a `plugins` key."),
    );
  }
  for (
    const key of Object.keys(config as object).filter((key) =>
      key !== "plugins" && key !== "__esModule" && key !== "default"
    )
  ) {
    warn(
      `${nameOf(file)}: ignoring "${key}", since only "plugins" is read.` +
        nextSays(`Your PostCSS configuration defines a field which is not supported (\`${key}\`).`),
    );
  }
  return Array.isArray(plugins) ? plugins : Object.entries(plugins);
}

async function readConfig(file: string): Promise<unknown> {
  if (file.endsWith("package.json")) return JSON.parse(readText(file)).postcss;
  // Read as an expression, because Next.js allows comments and trailing commas here.
  if (/(\.json|rc)$/.test(file)) return runInThisContext(`(${readText(file)}\n)`);
  if (!file.endsWith("ts")) return loadModule(file);
  const { transform } = await import("esbuild");
  const { code } = await transform(readText(file), { loader: "ts", format: "cjs" });
  const module: { exports: { default?: unknown } } = { exports: {} };
  runInThisContext(`(module, require) => {${code}\n}`)(module, createRequire(file));
  return module.exports.default ?? module.exports;
}

/** Version 8 runs plugins of every age, so it is preferred to an older copy that lies nearer. */
async function findPostcss(folders: string[]): Promise<(plugins: unknown[]) => Processor> {
  let found;
  for (const folder of folders) {
    const file = findTool("postcss", folder);
    if (file) found = await loadModule<(plugins: unknown[]) => Processor>(file);
    if (found && parseInt(found([]).version) >= 8) break;
  }
  if (!found) throw new Error('the package "postcss" is not installed.\nRun: npm install --save-dev postcss');
  return found;
}

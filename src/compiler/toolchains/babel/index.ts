/**
 * Runs the app's own Babel for the plugins and presets that it lists beyond `next/babel`. JSX and types stay in the
 * output and lines keep their numbers, so our own transforms follow as for any other file.
 * @module
 */
import { Problem } from "../../base/problem.ts";
import { findTool, loadModule } from "../../base/tools.ts";
import { mentionedIn } from "../../project/cache/inputs.ts";
import type { Project } from "../../project/project.ts";
import type { Babel } from "../../project/toolchains.ts";
import { languageOf } from "../../source/parse.ts";
import { type BabelConfig, type Item, optionsOf, readBabelConfig, shortName, withoutBuiltIns } from "./config.ts";

interface Core {
  transformAsync(source: string, options: object): Promise<{ code: string } | null>;
}

/** The plugins that an option of `compiler` can take the place of. */
const COMPILER_OPTIONS: Record<string, string> = {
  "styled-components": "styledComponents",
  "@emotion": "emotion",
  "transform-remove-console": "removeConsole",
};
const MACRO = /["'][^"'\n]*[./]macro(\.c?js)?["']/;
/** Like a macro, such plugins run code of the app's, which may read anything. */
const RUNS_CODE = /\b(preval|codegen|importAll)\b|["'][^"'\n]*\/\*[^"'\n]*["']/;

/** Reads the config in the file `name`. Gives nothing when there is no work for Babel. */
export async function readBabel(project: Project, name: string): Promise<Babel | undefined> {
  const { root, config: { raw } } = project;
  const given = await readBabelConfig(project, name);
  const next = optionsOf(given.presets!.find((item) => shortName(item) === "next/babel"));
  const react = next["preset-react"] ?? optionsOf(given.presets!.find((item) => shortName(item) === "react"));
  project.jsxImportSource = (react as { importSource?: string }).importSource ?? project.jsxImportSource;
  const config = withoutBuiltIns({ ...given, plugins: [...given.plugins!, ["styled-jsx/babel", next["styled-jsx"]]] });
  // This preset would compile the JSX, which Emotion's own run time makes needless.
  if (config.presets!.some(isCssProp) && findTool("@emotion/react", root)) {
    config.presets = config.presets!.filter((item) => !isCssProp(item));
    (raw.compiler ??= {}).emotion ??= true;
    project.jsxImportSource ??= "@emotion/react";
  }
  const entry = findTool("@babel/core", root) ?? findTool("next/dist/compiled/babel/core", root);
  if (!entry) {
    config.plugins = config.plugins!.filter((item) => {
      const option = COMPILER_OPTIONS[shortName(item)];
      if (option) (raw.compiler ??= {})[option] ??= optionsOf(item);
      return !option;
    });
  }
  const items = [...config.plugins!, ...config.presets!, ...config.overrides ?? []];
  if (!items.length) return;
  if (!entry) {
    const names = items.map(shortName).filter(Boolean).join(", ") || "its plugins";
    throw new Problem(`Babel is needed for ${names}, and is not installed.\nRun: npm install -D @babel/core`, {
      file: name,
    });
  }
  config.plugins!.push(...classFieldsFor(config, root));
  const onlyMacros = items.every((item) => shortName(item) === "macros");
  let loading: Promise<Core> | undefined;
  return async (file, source) => {
    if (onlyMacros && !MACRO.test(source)) return source;
    return await project.cache.remember({ name: `babel ${file}`, key: [source, config] }, async () => ({
      value: await transform(await (loading ??= loadModule<Core>(entry)), config, { project, file, source }),
      inputs: MACRO.test(source) || RUNS_CODE.test(source) ? undefined : mentionedIn(source, file, root),
    }));
  };
}

function isCssProp(item: Item): boolean {
  return shortName(item) === "@emotion/babel-preset-css-prop";
}

/** `next/babel` brought the plugin that decorators need, so a config may not list it. */
function classFieldsFor({ plugins = [] }: BabelConfig, root: string): Item[] {
  const has = (word: string) => plugins.some((item) => shortName(item).includes(word));
  if (!has("decorators") || has("class-properties")) return [];
  return ["@babel/plugin-transform", "@babel/plugin-proposal", "next/dist/compiled/babel/plugin-proposal"]
    .flatMap((start) => findTool(`${start}-class-properties`, root) ?? []).slice(0, 1);
}

async function transform(core: Core, config: BabelConfig, job: { project: Project; file: string; source: string }) {
  const { project, file, source } = job;
  const language = languageOf(file);
  const syntax = [...language === "ts" ? [] : ["jsx"], ...language === "jsx" ? [] : ["typescript"]];
  try {
    const result = await core.transformAsync(source, {
      ...config,
      ...{ filename: file, cwd: project.root, babelrc: false, configFile: false, sourceType: "unambiguous" },
      ...{ envName: project.dev ? "development" : "production", retainLines: true, compact: false, sourceMaps: false },
      highlightCode: false,
      parserOpts: { plugins: syntax },
      caller: { name: "next-babel-loader", isDev: project.dev, supportsStaticESM: true, supportsDynamicImport: true },
    });
    return result?.code ?? source;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    const reason = message.replace(`${file}: `, "").replace(loc ? / \(\d+:\d+\)[^]*/ : /\nRequire stack:[^]*/, "");
    throw new Problem(`Babel failed: ${reason}`, {
      file: project.nameOf(file),
      source,
      line: loc?.line,
      column: loc && loc.column + 1,
    });
  }
}

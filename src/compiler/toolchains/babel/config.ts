/**
 * Reads the app's Babel config, and keeps only what esbuild and our own transforms do not do anyway.
 * @module
 */
import { join } from "node:path";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import { readText } from "../../base/text.ts";
import { loadModule } from "../../base/tools.ts";

/** A plugin or a preset, alone or with its options. */
export type Item = unknown | [unknown, Record<string, unknown>?];

/** The part of a Babel config that is looked into. Other options are passed on. */
export interface BabelConfig {
  plugins?: Item[];
  presets?: Item[];
  env?: Record<string, BabelConfig>;
  overrides?: BabelConfig[];
}

const BUILT_IN_PRESETS = /^(next\/babel|@zeit\/next-typescript\/babel|env|react|typescript|es20\d\d|stage-\d)$/;
const BUILT_IN_PLUGINS = new RegExp(
  "^(react-require|dynamic-import-node|react-(refresh|hot-loader)/babel|syntax-(dynamic-import|jsx|typescript|import-meta|top-level-await)|" +
    "(transform|proposal)-(runtime|react-jsx|typescript|modules-commonjs|object-rest-spread|optional-(chaining|catch-binding)|" +
    "nullish-coalescing-operator|numeric-separator|export-namespace-from|logical-assignment-operators|async-to-generator))$",
);
const CLASS_FIELDS = /^(transform|proposal)-(class-properties|private-(methods|property-in-object))$/;

/** An item's name without the prefixes that Babel adds, or nothing for one that is no string. */
export function shortName(item: Item): string {
  const [name] = [item].flat();
  if (typeof name !== "string") return "";
  return name.replace(/^(module:|@babel\/(plugin-|preset-)?|babel-(plugin|preset)-)|\/babel-(plugin|preset)$/g, "");
}

/** An item's options. */
export function optionsOf(item: Item): Record<string, unknown> {
  return Array.isArray(item) && item[1] || {};
}

/** The config in the file, with the part for this mode merged in. */
export async function readBabelConfig({ root, dev }: Project, name: string): Promise<BabelConfig> {
  const mode = dev ? "development" : "production";
  const file = join(root, name);
  let config: BabelConfig;
  try {
    // Babel reads JSON5, all of which is JavaScript.
    const found = /\.[cm]?js$/.test(name)
      ? await loadModule(file)
      : new Function(`return (${readText(file, name)}\n)`)();
    config =
      (typeof found === "function" ? await found(configApi(mode)) : name === "package.json" ? found.babel : found) ??
        {};
  } catch (error) {
    throw new Problem(`cannot read this Babel config: ${(error as Error).message}`, { file: name });
  }
  const { env, ...base } = config;
  const own = env?.[process.env.BABEL_ENV ?? mode] ?? {};
  const merged = (key: "plugins" | "presets") => {
    const later = own[key] ?? [];
    const isReplaced = (item: Item) => shortName(item) && later.some((other) => shortName(other) === shortName(item));
    return [...(base[key] ?? []).filter((item) => !isReplaced(item)), ...later].filter(Boolean);
  };
  return { ...base, ...own, plugins: merged("plugins"), presets: merged("presets") };
}

/** The config less the plugins and presets that only compile standard syntax. */
export function withoutBuiltIns(config: BabelConfig): BabelConfig {
  const { plugins = [], presets = [], overrides } = config;
  // Babel's decorators work only on class fields that Babel compiles too.
  const keepsFields = plugins.some((item) => shortName(item).includes("decorators"));
  const isBuiltIn = (item: Item) =>
    BUILT_IN_PLUGINS.test(shortName(item)) || (!keepsFields && CLASS_FIELDS.test(shortName(item))) ||
    (shortName(item) === "styled-jsx/babel" && !optionsOf(item).plugins);
  return {
    ...config,
    plugins: plugins.filter((item) => !isBuiltIn(item)),
    presets: presets.filter((item) => !BUILT_IN_PRESETS.test(shortName(item))),
    ...overrides && { overrides: overrides.map(withoutBuiltIns) },
  };
}

function configApi(mode: string): object {
  const nothing = () => {};
  const using = (read: () => unknown) => read();
  return {
    version: "7.26.0",
    cache: Object.assign(() => {}, { forever: nothing, never: nothing, using, invalidate: using }),
    env: (test?: string | string[] | ((mode: string) => unknown)) =>
      test === undefined ? mode : typeof test === "function" ? test(mode) : [test].flat().includes(mode),
    caller: (read: (caller: object) => unknown) => read({ name: "next-babel-loader", isDev: mode === "development" }),
    assertVersion: nothing,
  };
}

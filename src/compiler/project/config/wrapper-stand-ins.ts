/**
 * Stand-ins for webpack and for the config wrappers whose whole work Skerry does itself. They spare an app the
 * packages that those would load, some of which no longer install. This module is bundled with the config.
 * @module
 */
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { traitsOf } from "../../../shared/legacy/traits.ts";
import { webpackStandIn } from "./webpack-stand-in.ts";

class MiniCssExtractPlugin {
  static loader = "mini-css-extract-plugin";
}

/** The parts of Next.js from which plugins put together a rule for stylesheets. Skerry compiles those itself. */
const CSS_INTERNALS = {
  "next/dist/build/webpack/plugins/mini-css-extract-plugin": { __esModule: true, default: MiniCssExtractPlugin },
  "next/dist/build/webpack/config/blocks/css": {},
  "next/dist/build/webpack/config/blocks/css/loaders/file-resolve": {},
  "next/dist/build/webpack/loaders/css-loader/src": {},
  "next/dist/build/webpack/loaders/postcss-loader/src": {},
  "next/dist/compiled/browserslist": {},
  "next/dist/lib/find-pages-dir": { findPagesDir: () => ({}) },
};

/** The files inside webpack that plugins may require under Next.js, without its being installed. */
const WEBPACK_FILES = [
  "ExternalsPlugin",
  "LibraryTemplatePlugin",
  "SingleEntryPlugin",
  "node/NodeEnvironmentPlugin",
  "node/NodeTargetPlugin",
  "node/NodeTemplatePlugin",
  "optimize/LimitChunkCountPlugin",
  "webworker/WebWorkerTemplatePlugin",
];

/** The modules, by name. */
export function webpackStandIns(nextVersion: number): Record<string, object> {
  const webpack = webpackStandIn(nextVersion);
  const compiled = {
    webpack,
    sources: Reflect.get(webpack, "sources"),
    init(): void {},
    isWebpack5: !traitsOf(nextVersion).hasWebpack4,
  };
  const unchanged = (config: UserConfig = {}) => ({ ...config });
  return {
    webpack,
    "next/dist/compiled/webpack/webpack": compiled,
    "next/dist/compiled/webpack/webpack.js": compiled,
    ...Object.fromEntries(WEBPACK_FILES.flatMap((path) => {
      const name = path.split("/").at(-1)!;
      const plugin = Reflect.get(webpack, name);
      return [`webpack/lib/${path}`, `webpack/lib/${path}.js`, `next/dist/compiled/webpack/${name}`].map((
        id,
      ) => [id, plugin]);
    })),
    ...CSS_INTERNALS,
    "next-transpile-modules": transpileModules,
    ...Object.fromEntries(
      ["css", "sass", "less", "stylus", "typescript"].map((name) => [`@zeit/next-${name}`, unchanged]),
    ),
  };
}

// Up to version 2 it took the config, with the names in `transpileModules`.
function transpileModules(given: string[] | UserConfig = []): UserConfig | ((config?: UserConfig) => UserConfig) {
  const add = (names: string[], config: UserConfig) => ({
    ...config,
    transpilePackages: [...config.transpilePackages ?? [], ...names],
  });
  if (Array.isArray(given)) return (config = {}) => add(given, config);
  const { transpileModules: names = [], ...config } = given;
  return add(names, config);
}

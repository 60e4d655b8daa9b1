/**
 * Calls the config's `webpack()` for each side, and turns what it returns into options and hooks for esbuild.
 * @module
 */
import { randomBytes } from "node:crypto";
import { dirname, resolve } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { nextSays } from "../../../shared/next-words.ts";
import { isInPackage, isOwnFile } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";
import { Checker, OBJECT } from "../../project/config/checker.ts";
import { turbopackOf } from "../../project/config/turbopack.ts";
import { webpackStandIn } from "../../project/config/webpack-stand-in.ts";
import type { Project } from "../../project/project.ts";
import type { Effects, LoadSource, Webpack } from "../../project/toolchains.ts";
import type { Entries, WebpackConfig, WebpackPlugin } from "../../project/webpack-types.ts";
import { languageOf } from "../../source/parse.ts";
import { STYLESHEET } from "../../styles/source.ts";
import { provideInPackage } from "../rewrites/provided.ts";
import { baseConfig, defaultLoader, extensionsOf, keepsClassNames } from "./base-config.ts";
import { createHooks } from "./hooks.ts";
import { Issuers } from "./issuers.ts";
import { runChain } from "./loaders.ts";
import { readPlugins } from "./plugins.ts";
import { addResolvers, aliased, listAliases, OURS } from "./resolve.ts";
import { chainFor } from "./rules.ts";
import { addTurbopackResolving, turbopackChain } from "./turbopack.ts";
import { textOf } from "../../project/cache/index.ts";

/** Keys that are read, and keys that change nothing in what webpack would emit. */
const UNDERSTOOD =
  /^(entry|externals|node|module|plugins|resolve|resolveLoader|watchOptions|cache|snapshot|stats|performance|ignoreWarnings|infrastructureLogging|experiments)$/;
/** Marks a stylesheet that loaders turn into something else, so that no page links it. */
const LOADED = "?loaded";
const CODE = /\.([cm]?[jt]sx?|mdx?)$/;

/** Runs the function for both sides, and sets `project.webpack`. */
export async function readWebpack(project: Project): Promise<void> {
  const { config, dev } = project;
  const buildId = dev ? "development" : await config.generateBuildId() ?? randomBytes(9).toString("hex");
  config.generateBuildId = () => Promise.resolve(buildId);
  const checker = new Checker(config.file ? project.nameOf(config.file) : "the config");
  const browser = await readSide(project, "browser", { buildId, checker });
  const server = await readSide(project, "server", { buildId, checker });
  let ignored = [...new Set([...browser.ignored, ...server.ignored])];
  // A plugin that does not run may be the one that deletes the maps before they are published, as Sentry's does.
  if (!dev && browser.config.devtool === "source-map" && `${ignored}` === '"devtool"') {
    config.productionBrowserSourceMaps = true;
    ignored = [];
  }
  if (ignored.length) project.warn(`${checker.file}: of what webpack() sets, ignoring ${ignored.join(", ")}.`);
  project.webpack = { browser, server };
  // The dev server's compiling never ends, so plugins add their files now, and again when a loader has notes for them.
  if (dev) { for (const side of [browser, server]) await side.hooks.emit(); }
  // What was added to the browser's entry has to run on every page.
  if (browser.entries.length && config.hydrate === "auto") config.hydrate = "page";
}

async function readSide(project: Project, side: Side, given: { buildId: string; checker: Checker }): Promise<Webpack> {
  const { root, dev, config: { raw, settings, pageExtensions, distDir } } = project;
  const { buildId, checker } = given;
  const webpack = webpackStandIn(settings.nextVersion) as { DefinePlugin: new (values: object) => WebpackPlugin };
  const babel = defaultLoader(project, side);
  const base = baseConfig(project, side, { babel, define: new webpack.DefinePlugin({}) });
  const before = snapshotOf(base);
  const styles = [...base.module.rules[1].oneOf!];
  const stylesBefore = textOf(styles.map(({ use }) => use));
  const context = {
    ...{ dir: root, dev, buildId, webpack, isServer: side === "server", defaultLoaders: { babel } },
    config: { ...settings, pageExtensions, distDir: project.nameOf(distDir), experimental: {}, future: {}, ...raw },
    nextRuntime: side === "server" ? "nodejs" : undefined,
    totalPages: Object.keys(project.files.pages).length,
  };
  const returned = await checker.call("webpack", () => raw.webpack ? raw.webpack(base, context) : base);
  if (!OBJECT[1](returned)) {
    checker.fail(
      "webpack() returned no config.\nEnd it with `return config`." +
        nextSays(
          'Webpack config is undefined. You may have forgot to return properly from within the "webpack" method of your next.config.js.',
        ),
    );
  }
  const config = { module: { rules: [] }, resolve: {}, ...returned } as WebpackConfig;
  const turbopack = turbopackOf(raw);
  if (turbopack) addTurbopackResolving(project, side, turbopack, config);
  const hooks = createHooks(project, side, config, webpack);
  const effects = readPlugins(config, webpack, hooks);
  await hooks.prepare();
  const entries = await checker.call(
    "webpack",
    () => typeof config.entry === "function" ? config.entry() : config.entry,
  );

  const aliases = listAliases(config.resolve.alias);
  effects.ignored.push(
    ...Object.entries(snapshotOf(config)).filter(([key, text]) => text !== before[key] && !UNDERSTOOD.test(key))
      .map(([key]) => `"${key}"`),
    ...Object.keys(config.experiments ?? {}).filter((key) => !/^(topLevelAwait|layers|asyncWebAssembly)$/.test(key))
      .map((key) => `"experiments.${key}"`),
    ...stylesBefore === textOf(styles.map(({ use }) => use)) ? [] : ["changes to the CSS loaders"],
    ...(config.resolve.plugins ?? []).map((plugin) => plugin?.constructor.name)
      .filter((name) => !/configPaths/i.test(name)).map((name) => `the resolver plugin ${name}`),
    ...aliases.filter(({ name, targets }) => OURS.test(name) && !/react|styled-jsx|next/.test(`${targets}`))
      .map(({ name }) => `the alias of "${name}"`),
  );
  const issuers = new Issuers(project, config.module.rules);
  const result: Webpack = {
    ...effects,
    config,
    hooks,
    entries: addedEntries(root, entries ?? {}, effects),
    alias: (path) => aliased(aliases, path)?.[0] || undefined,
    chainFor(file, query = "", issuer) {
      if (isOwnFile(file)) return;
      // An app that supports both bundlers has each rule twice, and only one of the two may run.
      return chainFor(project, config.module.rules, { file, query, issuer }) ??
        (turbopack && turbopackChain(turbopack, { project, side, file, query }));
    },
    keepsClassNames: (file, query) => keepsClassNames(styles[0], { resourcePath: file, resourceQuery: query }),
    load(file, issuer) {
      const chain = result.chainFor(file, "", issuer);
      return chain && runChain({ project, side, file, query: "", isByRule: true }, chain).then(async (loaded) => {
        if (dev && Object.keys(hooks.moduleOf(file).buildInfo).length) await hooks.emit();
        return loaded;
      });
    },
    extend: (options, loadSource) => extend(options, result, { project, side, loadSource, issuers }),
  };
  return result;
}

interface Job {
  project: Project;
  side: Side;
  loadSource: LoadSource;
  issuers: Issuers;
}

function extend(options: BuildOptions, webpack: Webpack, job: Job): BuildOptions {
  const { root, config: { settings } } = job.project;
  const { extensions = extensionsOf(job.project), modules = [] } = webpack.config.resolve;
  const publicPath = JSON.stringify(`${settings.assetPrefix}/_next/`);
  return {
    ...options,
    define: { ...options.define, __webpack_public_path__: publicPath, ...webpack.defines },
    resolveExtensions: [...new Set([...extensions, ...options.resolveExtensions!])].filter((end) => /^\.\w/.test(end)),
    nodePaths: modules.filter((folder) => folder !== "node_modules").map((folder) => resolve(root, folder)),
    plugins: [webpackPlugin(webpack, job), ...options.plugins!],
  };
}

function webpackPlugin(webpack: Webpack, { project, side, loadSource, issuers }: Job): Plugin {
  return {
    name: "webpack",
    setup(build): void {
      // The browser's plugins wait until the build has all its files.
      if (!project.dev && side === "server") build.onEnd(webpack.hooks.emit);
      addResolvers(build, side, webpack.config, webpack);
      issuers.addResolver(build);
      build.onResolve({ filter: STYLESHEET }, async ({ path, resolveDir, kind, importer, pluginData }) => {
        if (pluginData || /!|^(skerry-font|data):/.test(path)) return;
        const found = await build.resolve(path, { resolveDir, kind, importer, pluginData: LOADED });
        return found.path && webpack.chainFor(found.path) ? { path: found.path, suffix: LOADED } : undefined;
      });
      build.onLoad({ filter: /./, namespace: "file" }, async ({ path: file, suffix }) => {
        const issuer = issuers.of(suffix);
        if (issuer && CODE.test(file) && !isInPackage(file)) return loadSource(file, issuer);
        const query = issuer || suffix === LOADED ? "" : suffix;
        const chain = webpack.chainFor(file, query, issuer);
        if (!chain) return isInPackage(file) ? provideInPackage(project, file, webpack.provided) : undefined;
        if ((!suffix || suffix === LOADED) && !isInPackage(file)) return loadSource(file);
        const { source, files } = await runChain({ project, side, file, query, isByRule: true }, chain);
        return { contents: source, loader: languageOf(file), resolveDir: dirname(file), watchFiles: files };
      });
    },
  };
}

function addedEntries(root: string, entries: Entries, { ignored }: Effects): string[] {
  return Object.entries(entries).flatMap(([name, entry]) => {
    const modules = [typeof entry === "object" && "import" in entry ? entry.import : entry].flat();
    if (/^(main(\.js)?|pages\/_app)$/.test(name)) {
      return modules.map((path) => path[0] === "." ? resolve(root, path) : path);
    }
    ignored.push(`the entry "${name}"`);
    return [];
  });
}

function snapshotOf(config: WebpackConfig): Record<string, string> {
  return Object.fromEntries(
    Object.entries(config).map(([key, value]) => [key, UNDERSTOOD.test(key) ? "" : textOf(value)]),
  );
}

/**
 * The config that `webpack()` is handed. It has the shape of Next's, down to the rules that recipes search for.
 * @module
 */
import { join } from "node:path";
import { codeExtensions } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";
import type { Project } from "../../project/project.ts";
import type { Aliases, LoaderUse, Rule, WebpackConfig, WebpackPlugin } from "../../project/webpack-types.ts";
import { EXTRACT_LOADER, loadersOf } from "./rules.ts";

/** What the base config resolves. */
export function extensionsOf({ config }: Project): string[] {
  return [...codeExtensions(config.traits), ".json", ".wasm"];
}

/** `options.defaultLoaders.babel`. */
export function defaultLoader({ root, dev, config }: Project, side: Side): LoaderUse {
  const loader = config.traits.compilesWithBabel ? "next-babel-loader" : "next-swc-loader";
  return { loader, options: { isServer: side === "server", cwd: root, rootDir: root, development: dev } };
}

/** In the place of the function that leaves packages out of the server's bundle, which happens later. */
export function noExternal(...args: unknown[]): Promise<void> {
  args.find((argument) => typeof argument === "function")?.();
  return Promise.resolve();
}

/** A fresh config for one side. */
export function baseConfig(
  project: Project,
  side: Side,
  { babel, define }: { babel: LoaderUse; define: WebpackPlugin },
) {
  const { root, dev, config: { distDir, settings } } = project;
  const isServer = side === "server";
  const code: Rule = { test: /\.(tsx|ts|js|cjs|mjs|jsx)$/, include: [root], exclude: /node_modules/, use: babel };
  const config: WebpackConfig = {
    name: isServer ? "server" : "client",
    mode: dev ? "development" : "production",
    target: isServer ? "node" : "web",
    context: root,
    devtool: dev && "eval-source-map",
    entry: () => Promise.resolve({ ...!isServer && { "main.js": [], main: [] }, "pages/_app": [] }),
    output: {
      path: isServer ? join(distDir, "server") : distDir,
      publicPath: `${settings.assetPrefix}/_next/`,
      filename: isServer ? "[name].js" : "static/chunks/[name]-[contenthash].js",
      chunkFilename: isServer ? "[name].js" : "static/chunks/[name].[contenthash].js",
      environment: {},
    },
    externals: isServer ? [noExternal] : [],
    node: {},
    experiments: {},
    performance: false,
    cache: { type: "memory" },
    snapshot: { managedPaths: [] },
    watchOptions: { aggregateTimeout: 5, ignored: ["**/.git/**", "**/node_modules/**", "**/.next/**"] },
    optimization: {
      minimize: !dev && !isServer,
      minimizer: [{ options: { terserOptions: { compress: {}, mangle: {}, output: {} } } }],
      splitChunks: { chunks: "all", cacheGroups: { framework: {}, lib: {}, commons: {}, shared: {} } },
    },
    resolve: {
      alias: baseAliases(project),
      fallback: {},
      extensions: extensionsOf(project),
      modules: ["node_modules"],
      plugins: [],
      ...{ mainFields: [...isServer ? [] : ["browser"], "module", "main"], conditionNames: ["..."] },
    },
    resolveLoader: { alias: {}, modules: ["node_modules"] },
    module: {
      parser: { javascript: {} },
      generator: { asset: { filename: "static/media/[name].[hash:8][ext]" } },
      rules: [code, { oneOf: styleRules(root) }, ...project.config.traits.imageImportIsUrl ? [] : [imageRule()]],
    },
    plugins: [define],
  };
  return config;
}

/** Plugins that swap the default `_app`, as Nextra does, find it through these. */
function baseAliases({ root, files, config }: Project): Aliases {
  const special = ["_app", "_error", "_document"].map((name) => [`private-next-pages/${name}`, [
    ...config.pageExtensions.map((extension) => join(files.folder, `${name}.${extension}`)),
    `next/dist/pages/${name}.js`,
  ]]);
  return {
    next: join(root, "node_modules", "next"),
    ...Object.fromEntries(special),
    "private-next-pages": files.folder,
    "private-next-root-dir": root,
    "private-dot-next": config.distDir,
  };
}

/** Stands for Skerry's own naming, which a plugin may wrap. */
function getLocalIdent(_context: object, _template: string, name: string): string {
  return `${name}__scoped`;
}

/** Whether the config has changed the rule for CSS modules to leave the names in a file as they are. */
export function keepsClassNames({ use }: Rule, context: { resourcePath: string; resourceQuery: string }): boolean {
  return loadersOf(use).some(({ options }) => {
    const { modules } = (options ?? {}) as { modules?: { getLocalIdent?: typeof getLocalIdent } };
    return modules?.getLocalIdent?.(context, "", "name") === "name";
  });
}

function styleRules(root: string): Rule[] {
  const rule = (test: RegExp, isModule: boolean): Rule => ({
    test,
    sideEffects: !isModule,
    issuer: { and: [root], not: [/node_modules/] },
    use: [
      { loader: EXTRACT_LOADER, options: {} },
      {
        loader: "next/dist/build/webpack/loaders/css-loader/src/index.js",
        options: {
          importLoaders: 1,
          modules: isModule && { mode: "pure", exportLocalsConvention: "asIs", getLocalIdent },
        },
      },
      { loader: "next/dist/build/webpack/loaders/postcss-loader/src/index.js", options: {} },
      ...test.source.includes("sass")
        ? [{ loader: "next/dist/compiled/sass-loader/cjs.js", options: { sassOptions: {} } }]
        : [],
    ],
  });
  return [
    rule(/\.module\.css$/, true),
    rule(/\.module\.(scss|sass)$/, true),
    rule(/(?<!\.module)\.css$/, false),
    rule(/(?<!\.module)\.(scss|sass)$/, false),
  ];
}

function imageRule(): Rule {
  return {
    test: /\.(png|jpg|jpeg|gif|webp|avif|ico|bmp|svg)$/i,
    loader: "next-image-loader",
    issuer: { not: /\.(css|scss|sass)$/ },
    dependency: { not: ["url"] },
    resourceQuery: { not: [/__next_metadata__/] },
    options: {},
  };
}

/**
 * A child compiler, with which a plugin or a loader bundles one entry apart from the app: a service worker, or styles
 * that it will run. esbuild does the bundling, with the config's loaders, aliases and definitions.
 * @module
 */
import { dirname, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { mediaPlugin } from "../../assets/media.ts";
import type { Side } from "../../base/side.ts";
import { webpackStandIn } from "../../project/config/webpack-stand-in.ts";
import type { Project } from "../../project/project.ts";
import type { Chain, Loaded } from "../../project/toolchains.ts";
import type { WebpackPlugin } from "../../project/webpack-types.ts";
import { languageOf } from "../../source/parse.ts";
import { STYLESHEET } from "../../styles/source.ts";
import type { LoaderJob } from "./loader-context.ts";
import { addResolvers } from "./resolve.ts";
import { call, recording, type Source, sourceOf, type Tap } from "./taps.ts";

/** What a child is made from. */
export interface Child {
  project: Project;
  side: Side;
  name: string;
  filename?: string;
  plugins?: WebpackPlugin[];
  /** Gives the parent a file. */
  emit(name: string, code: string): void;
  runChain(job: LoaderJob, chain: Chain): Promise<Loaded>;
}

type Done = (error: unknown, entries?: unknown[], compilation?: object) => void;

/** The object that `compilation.createChildCompiler()` returns. */
export function createChildCompiler(child: Child): object {
  const { project, name, filename = "[name].js" } = child;
  const taps: Tap[] = [];
  const compiler = {
    name,
    context: project.root,
    webpack: webpackStandIn(project.config.settings.nextVersion),
    options: { output: { filename }, plugins: [] as WebpackPlugin[] },
    hooks: recording(taps),
    runAsChild: (done: Done) => void run().then((compilation) => done(null, [], compilation), done),
  };

  async function run(): Promise<object> {
    const inner: Tap[] = [];
    const entries: string[] = [];
    const compilation = {
      ...{ errors: [], warnings: [], chunks: [], dependencyFactories: new Map(), hooks: recording(inner) },
      ...{ assets: {} as Record<string, Source>, fileDependencies: new Set<string>(), contextDependencies: new Set() },
      addEntry(context: string, { request }: { request: string }, _options: unknown, done: () => void): void {
        entries.push(request.startsWith(".") ? resolve(context, request) : request);
        done();
      },
    };
    await call(taps, ["make"], compilation);
    await call(taps, ["compilation"], compilation, {});
    const { code, files } = await bundle(child, compiler, entries);
    // In a file's name, `[\\id\\]` stands for plain brackets.
    const file = filename.replace("[name]", "main").replace(/\[\\(.*?)\\\]/g, "[$1]");
    compilation.assets[file] = sourceOf(code);
    for (const path of files) compilation.fileDependencies.add(path);
    await call(inner, ["processAssets"], compilation.assets);
    await call(taps, ["afterCompile"], compilation);
    child.emit(file, code);
    return compilation;
  }

  for (const plugin of child.plugins ?? []) plugin.apply?.(compiler);
  return compiler;
}

async function bundle(child: Child, compiler: { options: { plugins: WebpackPlugin[] } }, entries: string[]) {
  const { root, dev, config, webpack } = child.project;
  const pluginsNamed = (name: string) => compiler.options.plugins.filter((plugin) => plugin.constructor.name === name);
  const isForNode = pluginsNamed("NodeTargetPlugin").length > 0;
  const env = Object.entries({ ...config.publicEnv, NODE_ENV: dev ? "development" : "production" })
    .filter(([name]) => /^[A-Za-z_$][\w$]*$/.test(name))
    .map(([name, value]) => [`process.env.${name}`, JSON.stringify(value)]);
  const { metafile, outputFiles: [{ text }] } = await build({
    absWorkingDir: root,
    entryPoints: entries.slice(-1),
    ...{ bundle: true, write: false, metafile: true, logLevel: "silent", jsx: "automatic", loader: { ".js": "jsx" } },
    ...isForNode ? { platform: "node", format: "cjs" } : { format: "iife", target: "es2020", minify: !dev },
    external: pluginsNamed("ExternalsPlugin").flatMap(({ externals }) => externals)
      .filter((name) => typeof name === "string"),
    define: { ...!isForNode && { "process.env": "{}" }, ...Object.fromEntries(env), ...webpack?.[child.side].defines },
    plugins: [loadersPlugin(child, compiler), mediaPlugin(child.project)],
  });
  return { code: text, files: Object.keys(metafile.inputs).map((name) => resolve(root, name)) };
}

function loadersPlugin({ project, side, runChain }: Child, compiler: object): Plugin {
  const webpack = project.webpack?.[side];
  return {
    name: "child-loaders",
    setup(build): void {
      if (webpack) addResolvers(build, side, webpack.config, webpack);
      build.onLoad({ filter: /./, namespace: "file" }, async ({ path: file, suffix: query }) => {
        const chain = webpack?.chainFor(file, query);
        if (!chain) return STYLESHEET.test(file) ? { contents: "{}", loader: "json" } : undefined;
        const { source } = await runChain({ project, side, file, query, compiler }, chain);
        return { contents: source, loader: languageOf(file), resolveDir: dirname(file) };
      });
    },
  };
}

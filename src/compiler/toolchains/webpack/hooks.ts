/**
 * Runs the webpack plugins that need no webpack: those that prepare files before a compilation, as Nextra's and
 * Contentlayer's do, and those that add files to its output, as copy-webpack-plugin and Workbox do.
 * @module
 */
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { Problem } from "../../base/problem.ts";
import type { Side } from "../../base/side.ts";
import type { Project } from "../../project/project.ts";
import type { Hooks, LoadedModule } from "../../project/toolchains.ts";
import type { WebpackConfig } from "../../project/webpack-types.ts";
import { childMaker } from "./loaders.ts";
import { call, type Listener, recording, type Source, sourceOf, type Tap } from "./taps.ts";

const BEFORE = ["environment", "afterEnvironment", "initialize", "beforeRun", "run", "watchRun", "beforeCompile"];
const DURING = ["thisCompilation", "compilation", "make"];
const ADDING = ["additionalAssets", "processAssets"];
/** Nothing is lost when these are never called. */
const OPTIONAL = ["statsPrinter", "invalid", "watchClose", "shutdown", "failed"];

const quiet = () => {};
const MISS = { getPromise: quiet, storePromise: quiet };
const NO_CACHE = { ...MISS, getItemCache: () => MISS, getLazyHashedEtag: quiet, mergeEtags: quiet };

/** Starts a side with no plugins. */
export function createHooks(project: Project, side: Side, config: WebpackConfig, webpack: object): Hooks {
  const { root, dev } = project;
  const adopted: { name: string; compiler: object; taps: Tap[] }[] = [];
  const modules = new Map<string, LoadedModule>();
  const outputPath = (config.output as { path?: string } | undefined)?.path ?? project.config.distDir;
  const warn = (message: unknown) => project.warn(String(message));
  const getLogger = () => ({ error: warn, warn, info: quiet, log: quiet, debug: quiet });
  const common = { options: config, inputFileSystem: fs };

  function compilationFor(compiler: object, taps: Tap[]) {
    // A service worker's plugin lists these. Each has its content's hash in its name.
    const built = side === "browser" && !dev ? [...project.assets.files] : [];
    const assets = Object.fromEntries(built.map(([name, content]) => [`static/${name}`, sourceOf(content)]));
    const assetsInfo = new Map(built.map(([name]) => [`static/${name}`, { immutable: true, contenthash: name }]));
    const setAsset = (name: string, source: Source) => void (assets[name] = source);
    const getAsset = (name: string) => assets[name] && { name, source: assets[name], info: assetsInfo.get(name) ?? {} };
    const entries = [...modules].map(([file, module]) => [file, { dependencies: [module] }] as const);
    return {
      ...{
        ...common,
        compiler,
        assets,
        getLogger,
        getCache: () => NO_CACHE,
        emitAsset: setAsset,
        updateAsset: setAsset,
      },
      ...{ fileDependencies: new Set(), contextDependencies: new Set(), missingDependencies: new Set() },
      fileSystemInfo: { createSnapshot: (...args: unknown[]) => (args.at(-1) as Listener)() },
      hooks: recording(taps),
      errors: [] as unknown[],
      warnings: [] as unknown[],
      outputOptions: config.output,
      assetsInfo,
      getAsset,
      getAssets: () => Object.keys(assets).map(getAsset),
      // Workbox 5 lists the files from this.
      getStats: () => ({
        toJson: () => ({
          assets: Object.keys(assets).map((name) => ({ name, chunks: [], chunkNames: [] })),
          chunks: [],
          entrypoints: {},
          namedChunkGroups: {},
        }),
      }),
      createChildCompiler: childMaker({ project, side }, (name, code) => setAsset(name, sourceOf(code))),
      modules: new Set(modules.values()),
      entries: new Map(entries),
      moduleGraph: { getResolvedModule: (module: LoadedModule) => ({ dependencies: [], ...module }) },
    };
  }

  function store(name: string, content: string | Uint8Array): void {
    const file = resolve(outputPath, name);
    if (project.assets.addEmitted(name, content)) return;
    if (!file.startsWith(root + sep) || file.startsWith(project.config.distDir + sep)) {
      return warn(`a webpack plugin made "${name}", which is not kept. Have it write under "static/" or in public/.`);
    }
    // Writing the same again would wake the dev server's watcher.
    if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(content))) return;
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }

  return {
    adopt(plugin): boolean {
      const taps: Tap[] = [];
      const more = { webpack, outputPath, context: root, watchMode: dev, getInfrastructureLogger: getLogger };
      const compiler = { ...common, ...more, name: config.name, hooks: recording(taps) };
      const ruleCount = config.module.rules.length;
      try {
        if (typeof plugin === "function") (plugin as Listener).call(compiler, compiler);
        else plugin.apply!(compiler);
      } catch {
        return false;
      }
      // One that adds rules does its work through their loaders.
      if (!taps.length || !tapsOnly(taps, [...BEFORE, ...DURING, "emit"])) {
        return config.module.rules.length > ruleCount;
      }
      adopted.push({ name: plugin.constructor.name, compiler, taps });
      return true;
    },

    async prepare(): Promise<void> {
      const hooks = BEFORE.filter((hook) => dev ? !/^(beforeR|r)un$/.test(hook) : hook !== "watchRun");
      for (const { name, compiler, taps } of adopted) {
        await call(taps, hooks, compiler).catch((cause) => {
          throw new Problem(`the webpack plugin ${name} failed: ${cause?.message ?? cause}`);
        });
      }
    },

    hasPlugins: () => adopted.length > 0,

    moduleOf(file): LoadedModule {
      if (!modules.has(file)) {
        modules.set(file, { resource: file, type: "javascript/auto", buildInfo: {}, buildMeta: {} });
      }
      return modules.get(file)!;
    },

    async emit(): Promise<void> {
      for (const { name, compiler, taps } of adopted) {
        const inner: Tap[] = [];
        const compilation = compilationFor(compiler, inner);
        try {
          await call(taps, DURING, compilation);
          if (!tapsOnly(inner, ADDING)) throw new Error("it works on webpack's own modules");
          await call(inner, ["additionalAssets"]);
          await call(inner, ["processAssets"], compilation.assets);
          await call(taps, ["emit"], compilation);
          for (const [file, asset] of Object.entries(compilation.assets)) {
            if (!compilation.assetsInfo.has(file)) store(file, asset.source());
          }
        } catch (error) {
          // It is far more likely to have missed a part of webpack than to have found a fault in the app.
          warn(`ignoring the webpack plugin ${name}, which cannot run here: ${(error as Error)?.message ?? error}.`);
        }
        for (const found of [...compilation.errors, ...compilation.warnings]) warn(`${name}: ${found}`);
      }
    },
  };
}

function tapsOnly(taps: Tap[], hooks: string[]): boolean {
  return taps.every(({ hook }) => hooks.includes(hook) || OPTIONAL.includes(hook));
}

/**
 * What webpack adds to the `this` of a loader.
 * @module
 */
import { createHash } from "node:crypto";
import fs from "node:fs";
import { relative, resolve } from "node:path";
import type { Side } from "../../base/side.ts";
import { createResolver } from "../../base/tools.ts";
import { webpackStandIn } from "../../project/config/webpack-stand-in.ts";
import type { Project } from "../../project/project.ts";
import { tsconfigFileOf } from "../../project/tsconfig.ts";
import type { LoaderUse } from "../../project/webpack-types.ts";
import { extensionsOf } from "./base-config.ts";

type Callback = (error: Error | null, path?: string) => void;

/** Loaders keep their caches by compiler, so there is one for each side of a project. */
const compilers = new WeakMap<object, object>();

/** A loader's options as an object, also when they were written as a query. */
export function optionsOf(options: LoaderUse["options"]): Record<string, unknown> {
  if (typeof options !== "string") return options ?? {};
  const text = options.replace(/^\?/, "");
  if (text.startsWith("{")) return JSON.parse(text);
  const valueOf = (value: string) => value === "true" || (value !== "false" && value);
  // A name alone is a switch, but `name=` is empty text.
  const pairs = new URLSearchParams(text.replace(/(?<=^|&)[^&=]+(?=&|$)/g, "$&=true"));
  return Object.fromEntries([...pairs].map(([name, value]) => [name, valueOf(value)]));
}

/** The context for one file. */
export function loaderContext(job: LoaderJob, fail: (error: unknown) => void, createChildCompiler: unknown): object {
  const { project, side, file } = job;
  const { root, dev, assets, config } = project;
  const options = project.webpack?.[side].config ?? project;
  if (!compilers.has(options)) {
    const name = side === "server" ? "server" : "client";
    compilers.set(options, { name, options, context: root, webpack: webpackStandIn(config.settings.nextVersion) });
  }
  const compiler = job.compiler ?? compilers.get(options);
  const warn = (warning: unknown) => project.warn(`${project.nameOf(file)}: ${(warning as Error)?.message ?? warning}`);
  const quiet = () => {};

  function getResolve(
    { extensions = ["..."], preferRelative = false }: { extensions?: string[]; preferRelative?: boolean } = {},
  ) {
    const endings = extensions.flatMap((ending) => ending === "..." ? extensionsOf(project) : ending);
    const configFile = tsconfigFileOf(project);
    const resolver = createResolver({
      extensions: endings,
      preferRelative,
      conditionNames: ["webpack", "import", "require"],
      tsconfig: configFile ? { configFile } : undefined,
    });
    return (folder: string, request: string, done?: Callback) => {
      const { path, error } = resolver.sync(folder, project.webpack?.[side].alias(request) ?? request);
      if (done) return path ? done(null, path) : done(new Error(error));
      return path ? Promise.resolve(path) : Promise.reject(new Error(error));
    };
  }

  return {
    version: 2,
    webpack: true,
    mode: dev ? "development" : "production",
    target: side === "server" ? "node" : "web",
    rootContext: root,
    sourceMap: false,
    fs,
    _compiler: compiler,
    _compilation: { compiler, createChildCompiler, outputOptions: { hashFunction: "sha1", hashDigest: "hex" } },
    _module: project.webpack?.[side].hooks.moduleOf(file) ?? { resource: file, buildInfo: {}, buildMeta: {} },
    utils: {
      createHash: () => createHash("sha1"),
      absolutify: resolve,
      contextify: (folder: string, path: string) =>
        relative(folder, path).replaceAll("\\", "/").replace(/^(?!\.)/, "./"),
    },
    getOptions(this: { query: LoaderUse["options"] }) {
      return optionsOf(this.query);
    },
    getResolve,
    resolve: (folder: string, request: string, done: Callback) => getResolve()(folder, request, done),
    getLogger: () => ({ error: warn, warn, info: quiet, log: quiet, debug: quiet }),
    addBuildDependency: quiet,
    emitWarning: warn,
    emitError: fail,
    emitFile(name: string, content: string | Uint8Array): void {
      if (assets.addEmitted(name, content) || side !== "browser") return;
      warn(`a loader made "${name}", which is not served. Have it write under "static/".`);
    },
  };
}

/** A file to load. */
export interface LoaderJob {
  project: Project;
  side: Side;
  file: string;
  /** With its `?`, or empty. */
  query: string;
  /** Whether a rule names the loaders. Those in an import may count on others having just run, and are never cached. */
  isByRule?: boolean;
  /** A child compiler that is loading it. */
  compiler?: object;
}

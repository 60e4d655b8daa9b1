/**
 * Runs a chain of loaders over a file, through webpack's own `loader-runner`.
 * @module
 */
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { Problem } from "../../base/problem.ts";
import { findTool } from "../../base/tools.ts";
import type { Chain, Loaded } from "../../project/toolchains.ts";
import type { LoaderUse, WebpackPlugin } from "../../project/webpack-types.ts";
import { STYLESHEET } from "../../styles/source.ts";
import { assetCode, assetLoaderCode, isAssetLoader } from "./assets.ts";
import { cachedOutcome, type Outcome, sideOf } from "./cached.ts";
import { createChildCompiler } from "./child-compiler.ts";
import { loaderContext, type LoaderJob, optionsOf } from "./loader-context.ts";
import { isNextCompiler, nameOf } from "./rules.ts";

interface RunResult {
  result: [string | Buffer | undefined];
  fileDependencies: string[];
  contextDependencies: string[];
  missingDependencies: string[];
  cacheable: boolean;
}

type RunLoaders = (options: object, done: (error: Error | null, result: RunResult) => void) => void;

const MDX = /^@(mdx-js\/loader|next\/mdx)$/;
const EMPTY = /^(null|ignore)-loader$/;

// Loaders that run the app's code, as vanilla-extract's does, give it a `require` made from this. Bun's does nothing.
if ("Bun" in globalThis) {
  Reflect.set(Module, "_load", (request: string, parent: Module) => createRequire(parent.filename)(request));
}

/** A failure is a `Problem` that names the file and the loaders. */
export async function runChain(job: LoaderJob, { loaders, type, maxSize, as = "" }: Chain): Promise<Loaded> {
  const { project, file } = job;
  const loaded: Loaded = { source: "", files: [file], folders: [] };
  const waiting = [...loaders];
  loaded.isCompiled = loaders.some(isNextCompiler);
  let bytes: Buffer = fs.readFileSync(file);
  while (waiting.length) {
    // Neighbours run together, so that one can pitch for the others.
    const theirs = waiting.splice(waiting.findLastIndex(isOurs) + 1);
    const output = theirs.length
      ? await runTheirs(job, theirs, bytes, loaded)
      : await runOurs(job, waiting.pop()!, bytes);
    bytes = Buffer.from(output);
  }
  if (STYLESHEET.test(as)) loaded.source = importOfCss(bytes, /\.module\.\w+$/.test(as));
  else if (type?.startsWith("asset")) loaded.source = assetCode({ project, file, bytes }, type, maxSize);
  else loaded.source = type === "json" ? `module.exports = ${bytes};` : bytes.toString().replace(/^\ufeff/, "");
  return loaded;
}

function importOfCss(css: Buffer, isModule: boolean): string {
  const url = `"data:text/css${isModule ? "+module" : ""};base64,${css.toString("base64")}"`;
  return isModule ? `export { default } from ${url};` : `import ${url};`;
}

/** The `createChildCompiler` of a compilation, which gets the files that the children make through `emit`. */
export function childMaker(
  { project, side }: Pick<LoaderJob, "project" | "side">,
  emit: (name: string, code: string) => void,
): (name: string, output?: { filename?: string }, plugins?: WebpackPlugin[]) => object {
  return (name, output, plugins) =>
    createChildCompiler({ project, side, name, filename: output?.filename, plugins, emit, runChain });
}

function isOurs(use: LoaderUse): boolean {
  return isNextCompiler(use) || isAssetLoader(nameOf(use)) || MDX.test(nameOf(use)) || EMPTY.test(nameOf(use));
}

async function runOurs(job: LoaderJob, use: LoaderUse, bytes: Buffer): Promise<string> {
  if (isNextCompiler(use)) return (await import("./compile.ts")).compileForLoaders(job, bytes.toString());
  const { project, file } = job;
  const name = nameOf(use);
  const mdx = { ...optionsOf(use.options) };
  if (EMPTY.test(name)) return "";
  if (isAssetLoader(name)) return assetLoaderCode({ project, file, bytes }, name, mdx);
  // Our own compile keeps the JSX, so a page of plain prose can stay on the server.
  if (mdx.providerImportSource === "next-mdx-import-source-file") delete mdx.providerImportSource;
  const config = { ...project.config, raw: { ...project.config.raw, mdx } };
  return (await import("../../assets/mdx.ts")).compileMdx(
    { ...project, config },
    file,
    bytes.toString().replace(/^\ufeff/, ""),
    sideOf(job, [use]),
  );
}

async function runTheirs(job: LoaderJob, uses: LoaderUse[], bytes: Buffer, loaded: Loaded): Promise<string | Buffer> {
  const paths = uses.map((use) => findLoader(job, use.loader));
  const { output, files, folders } = await cachedOutcome(job, { uses, paths, bytes }, (job, watch) => {
    const { project, file, query } = job;
    const { runLoaders } = createRequire(import.meta.url)("loader-runner") as { runLoaders: RunLoaders };
    const errors: unknown[] = [];
    const options = {
      resource: file + query,
      loaders: paths.map((loader, index) => (
        {
          loader,
          options: uses[index].options,
          ident: `loader-${index}`,
          type: isModule(loader) ? "module" : undefined,
        }
      )),
      context: watch(loaderContext(job, (error) => errors.push(error), childMaker(job, () => {}))),
      readResource: (_path: string, done: (error: null, bytes: Buffer) => void) => done(null, bytes),
    };
    return new Promise((resolve, reject) =>
      runLoaders(options, (thrown, outcome) => {
        const error = thrown ?? errors[0];
        if (!error) return resolve(outcomeOf(outcome));
        const reason = `${uses.map(nameOf).join(" and ")} could not load it: ${(error as Error).message ?? error}`;
        reject(new Problem(reason, { file: project.nameOf(file) }));
      })
    );
  });
  loaded.files.push(...files);
  loaded.folders.push(...folders);
  return output;
}

function outcomeOf(run: RunResult): Outcome {
  const { result, fileDependencies: files, contextDependencies: folders, missingDependencies: missing } = run;
  return { output: result[0] ?? "", files, folders, missing, isCacheable: run.cacheable };
}

function findLoader({ project, side, file }: LoaderJob, given: string): string {
  const { alias = {}, modules = [] } = project.webpack?.[side].config.resolveLoader ?? {};
  const name = Object.hasOwn(alias, given) ? alias[given] : given;
  const candidates = [name, ...modules.map((folder) => join(resolve(project.root, folder), name))];
  const found = candidates.map((request) => findTool(request, project.root, join(file, ".."))).find(Boolean);
  if (found) return found;
  throw new Problem(`it needs the loader "${name}", which is not installed.\nInstall it, or correct its path.`, {
    file: project.nameOf(file),
  });
}

function isModule(file: string): boolean {
  if (!file.endsWith(".js")) return file.endsWith(".mjs");
  for (let folder = join(file, ".."); folder !== join(folder, ".."); folder = join(folder, "..")) {
    const manifest = join(folder, "package.json");
    if (fs.existsSync(manifest)) return /"type"\s*:\s*"module"/.test(fs.readFileSync(manifest, "utf8"));
  }
  return false;
}

/**
 * Compiles an app with the build's own code, and goes on after a fault to find them all. If there is none, it is tried.
 * @module
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildFailure, type BuildOptions, type Message } from "esbuild";
import { describePackage } from "../../compiler/base/installed.ts";
import { isOwnFile } from "../../compiler/base/paths.ts";
import { Problem } from "../../compiler/base/problem.ts";
import { createCompilation } from "../../compiler/bundle/compilation.ts";
import { isTolerated, problemOf, runEsbuild } from "../../compiler/bundle/esbuild.ts";
import { modulesSource, serverOptions } from "../../compiler/bundle/server.ts";
import type { Project } from "../../compiler/project/project.ts";
import { unservedRoutes } from "../../compiler/project/unsupported.ts";
import { loadProject } from "../../compiler/toolchains/index.ts";
import type { Launch } from "../../hosts/processes/protocol.ts";
import { SetupError } from "../../hosts/setup-error.ts";
import { tryApp } from "./trial.ts";

/** What was found, as sentences that start with their file. */
export interface Findings {
  /** Absent when the config or the folder could not be read. */
  project?: Project;
  runs: string[];
  ignored: string[];
  broken: string[];
  unchecked: string[];
}

/** Examines the app in `dir`. */
export async function examine(dir: string, launch: Launch): Promise<Findings> {
  const warnings: string[] = [];
  const onWarning = (message: string) => void warnings.push(message);
  let project: Project;
  try {
    project = await loadProject(dir, { onWarning });
  } catch (error) {
    return { runs: [], ignored: warnings, broken: [sentenceOf(error)], unchecked: [] };
  }
  const compilation = createCompilation(project);
  const faults = await faultsOf(
    project,
    () => serverOptions(compilation, { main: modulesSource(project) }, { outdir: project.root }),
  );
  const absent = absentPackages(project, faults);
  const broken = faults.filter(({ text }) => !absent.has(packageIn(text))).map((fault) => problemOf(fault, project));
  const missing = `package.json: ${[...absent].sort().join(", ")}. Install the packages, and check again.`;
  const trial = faults.length
    ? { broken: broken.map(sentenceOf), unchecked: absent.size ? [missing] : [] }
    : await tryApp(dir, launch, onWarning).catch((error) => ({ broken: [sentenceOf(error)], unchecked: [] }));
  const unserved = unservedRoutes(project);
  return {
    project,
    runs: whatRuns(project),
    ignored: [...new Set(warnings)].filter((warning) => !unserved.includes(warning)),
    broken: [...new Set([...unserved, ...trial.broken])],
    unchecked: trial.unchecked,
  };
}

async function faultsOf(project: Project, options: () => BuildOptions): Promise<Message[]> {
  try {
    await runEsbuild(project, { ...options(), write: false });
    return [];
  } catch (first) {
    // That gave only the first fault, and esbuild itself gives them all.
    const all = await build({ ...options(), write: false, logLimit: 0 }).then(
      () => [],
      (error: BuildFailure) => error.errors,
    );
    const certain = all?.filter((message) => !isTolerated(message));
    if (certain?.length) return certain;
    return [{ detail: first, text: "", location: null, notes: [], id: "", pluginName: "" }];
  }
}

/** The packages that could not be found although the app depends on them. */
function absentPackages({ root }: Project, faults: Message[]): Set<string> {
  const { dependencies, devDependencies } = describePackage(root);
  const declared = { ...dependencies, ...devDependencies };
  const names = faults.map(({ text }) => packageIn(text));
  return new Set(
    names.filter((name) => Object.hasOwn(declared, name) && !existsSync(join(root, "node_modules", name))),
  );
}

function packageIn(message: string): string {
  return /^Could not resolve "((?:@[^/"]+\/)?[^/"]+)/.exec(message)?.[1] ?? "";
}

function sentenceOf(error: unknown): string {
  if (error instanceof SetupError) return error.message;
  if (!(error instanceof Problem)) throw error;
  const { place, reason } = error;
  return place ? `${[place.file, place.line].filter(Boolean).join(":")}: ${reason}` : reason;
}

function whatRuns({ root, files, config, nameOf, webpack, babel }: Project): string[] {
  const count = (size: number, noun: string) => `${size} ${noun}${size === 1 ? "" : "s"}`;
  const pages = Object.values(files.pages).filter((file) => !isOwnFile(file)).length;
  const routes = `${count(pages, "page")} and ${count(Object.keys(files.apis).length, "API route")}`;
  const middleware = files.nestedMiddleware ? Object.values(files.nestedMiddleware) : [files.middleware];
  const special = [
    files.app,
    files.document,
    ...middleware,
    files.instrumentation,
    files.clientInstrumentation,
    config.file,
  ];
  return [
    `${nameOf(files.folder)}/: ${routes}, in the dialect of Next.js ${config.settings.nextVersion}`,
    ...special.flatMap((file) =>
      file ? nameOf(file) + (webpack && file === config.file ? ", with its webpack()" : "") : []
    ),
    ...["public", "static"].filter((name) => existsSync(join(root, name))).map((name) => `${name}/`),
    ...babel ? ["the plugins in the Babel config, through the app's own Babel"] : [],
  ];
}

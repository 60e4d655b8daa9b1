/**
 * A production build, from `pages/` to a published folder.
 * @module
 */
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { BUILD_FILES, type ServerBundle, type TargetName } from "../shared/formats/build.ts";
import type { Manifest, PageFacts, StaticTarget } from "../shared/formats/manifest.ts";
import { type BrowserBundle, bundleBrowser, draftAhead } from "./bundle/browser.ts";
import { createCompilation } from "./bundle/compilation.ts";
import { warnOfEdgeLimits } from "./bundle/edge-limits.ts";
import { graphOf } from "./bundle/graph.ts";
import { inspectApp } from "./bundle/inspect.ts";
import { pooledWidgets } from "./bundle/plugins/generated.ts";
import { bundleServer } from "./bundle/server.ts";
import { chooseModes, type Modes } from "./hydration/index.ts";
import { WakingPlan } from "./hydration/waking/plan.ts";
import { surveyApp } from "./hydration/waking/survey.ts";
import { beginOutput } from "./output/build-folder.ts";
import { warnOfConflicts } from "./output/conflicts.ts";
import { createManifest } from "./output/manifest.ts";
import type { Observed } from "./output/observe.ts";
import { prerender } from "./output/prerender.ts";
import { writeTarget } from "./output/targets/index.ts";
import type { Project } from "./project/project.ts";
import { loadProject } from "./toolchains/index.ts";
import { ownFile } from "./base/paths.ts";

/** How to build. */
export interface BuildOptions {
  target?: TargetName;
  /** The target's folder. */
  out?: string;
  /** A check that runs beside the build, and has to pass before anything is replaced. It stops on the signal. */
  verify?(project: Project, signal: AbortSignal): Promise<void>;
  /** Which pages to prerender, where not all are wanted. */
  only?(target: StaticTarget): boolean;
  /** Told what the build is doing, and for prerendering how far it is. */
  progress?(step: string, done?: number, total?: number): void;
}

/** A finished build. */
export interface Build {
  project: Project;
  manifest: Manifest;
  facts: Record<string, PageFacts>;
  modes: Modes;
  browser: BrowserBundle;
  waking?: WakingPlan;
  /** By route, the different ways in which its prerendered pages load. */
  observed: Map<string, Observed[]>;
  stamp: string;
  /** The folder that the target was written to, if it has one. */
  out?: string;
}

/** Builds the app in `dir`. If that fails, the previous build stays as it was. */
export async function buildApp(dir: string, options: BuildOptions = {}): Promise<Build> {
  return buildProject(await loadProject(dir), options);
}

/** The same, for a project that has been loaded. */
export async function buildProject(project: Project, options: BuildOptions): Promise<Build> {
  const { target, out, verify, only, progress } = options;
  pooledWidgets(project);
  const compilation = createCompilation(project);
  const output = beginOutput(project);
  const failing = new AbortController();
  const verifying = verify?.(project, failing.signal);
  verifying?.catch(() => {});
  try {
    progress?.("Looking for boundaries");
    const survey = await surveyApp(compilation);
    compilation.boundaries = survey?.boundaries ?? [];

    progress?.("Compiling for the server");
    const drafts = draftAhead(compilation, survey?.draft);
    const server = await bundleServer(compilation, join(output.dir, "server"));
    const env = { ...process.env };
    const bundle: ServerBundle = await import(pathToFileURL(join(output.dir, BUILD_FILES.bundle)).href);
    const { facts, middleware, widgets } = await inspectApp(project, bundle);
    warnOfConflicts(project, facts);
    const onServer = graphOf(project.root, server);
    project.usesImages = ["page/image.ts", "page/legacy/image.ts"].some((file) => onServer.has(ownFile(file)));
    await warnOfEdgeLimits(compilation, onServer);
    const modes = await chooseModes(compilation, { graph: onServer, facts, widgets, survey });

    progress?.("Compiling for the browser");
    const browser = await bundleBrowser(compilation, modes.entries, drafts);
    const waking = survey && new WakingPlan(project, survey, { server: onServer, browser });
    const graph = graphOf(project.root, server, browser.metafile, ...survey ? [survey.draft.metafile] : []);
    const manifest = await createManifest(compilation, {
      stamp: output.stamp,
      facts,
      modes,
      browser,
      waking,
      graph,
      middleware,
    });
    await project.webpack?.browser.hooks.emit();

    const observed = await prerender({
      project,
      output,
      bundle,
      manifest,
      facts,
      only,
      env,
      progress: (done, total) => progress?.("Prerendering", done, total),
    });
    await verifying;
    const written = await writeTarget({ compilation, output, bundle, manifest, facts, target, out });
    await output.publish(manifest);
    return { project, manifest, facts, modes, browser, waking, observed, stamp: output.stamp, out: written };
  } catch (error) {
    failing.abort();
    output.discard();
    throw error;
  }
}

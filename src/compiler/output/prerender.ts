/**
 * Renders the static pages of a build into its pack. Pages go to disk as they are done, so memory stays flat.
 * @module
 */
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILD_FILES, type PackIndex, type Renderer, type ServerBundle } from "../../shared/formats/build.ts";
import { DeadlineError } from "../../shared/deadline.ts";
import type { Manifest, PageFacts, StaticTarget } from "../../shared/formats/manifest.ts";
import { encodePage, pageKey } from "../../shared/formats/stored-page.ts";
import { nextSays } from "../../shared/next-words.ts";
import { problemOfPage } from "../bundle/inspect.ts";
import type { Output } from "./build-folder.ts";
import { appFrames, Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { FairDeadline } from "./fair-deadline.ts";
import { observe, type Observed } from "./observe.ts";
import { CONCURRENCY, shareOut } from "./render-pool.ts";

const FLUSH_BYTES = 2 ** 20;

/** What prerendering works from. */
export interface PrerenderJob {
  project: Project;
  output: Output;
  bundle: ServerBundle;
  manifest: Manifest;
  facts: Record<string, PageFacts>;
  /** Leaves out the pages for which it is false. */
  only?(target: StaticTarget): boolean;
  /** The environment before any page had run. */
  env: NodeJS.ProcessEnv;
  progress?(done: number, total: number): void;
}

/** Writes the pack, its index and the facts into the build's folder. Gives each route's different ways of loading. */
export async function prerender(job: PrerenderJob): Promise<Map<string, Observed[]>> {
  const { project, output, bundle, manifest, facts, only, progress } = job;
  const pool = {
    render: rendererFor(project, bundle, manifest),
    bundleFile: join(output.dir, BUILD_FILES.bundle),
    setUp: { root: project.root, manifest, runtimeConfig: project.config.runtimeConfig },
    env: job.env,
    cpus: Number(project.config.raw.experimental?.cpus) || undefined,
  };
  const jobs = [...pagesToRender(manifest, facts)].filter(({ target }) => only?.(target) ?? true);
  const observed = new Map<string, Set<string>>();
  const pack = join(output.dir, BUILD_FILES.pack);
  const index: PackIndex = {};
  const waiting: Uint8Array[] = [];
  let size = 0;
  let flushed = 0;
  let done = 0;
  function flush(): void {
    appendFileSync(pack, Buffer.concat(waiting.splice(0)));
    flushed = size;
  }

  await shareOut(pool, jobs, async ({ target, isFallback }, render) => {
    const page = await render(target, { reason: "build", isFallback });
    if (page.headers.location) {
      project.warn(
        `${
          fileOfRoute(project, target.route)
        }: getStaticProps redirects during the build, so the redirect is kept as a page is.\n` +
          'Put a fixed one in the config\'s "redirects".' +
          nextSays(
            "`redirect` can not be returned from getStaticProps during prerendering",
            "gsp-redirect-during-prerender",
          ),
      );
    }
    if (page.html) {
      observed.set(
        target.route,
        (observed.get(target.route) ?? new Set<string>()).add(JSON.stringify(observe(page.html))),
      );
    }
    const bytes = encodePage(page);
    index[pageKey(target)] = [size, bytes.length];
    size += bytes.length;
    waiting.push(bytes);
    if (size - flushed > FLUSH_BYTES) flush();
    progress?.(++done, jobs.length);
  });
  flush();
  writeFileSync(join(output.dir, BUILD_FILES.index), JSON.stringify(index));
  writeFileSync(join(output.dir, BUILD_FILES.facts), JSON.stringify(facts));
  return new Map([...observed].map(([route, ways]) => [route, [...ways].map((way) => JSON.parse(way))]));
}

/** Renders pages with a deadline. A failure is a `Problem` that names the page. */
export function rendererFor(project: Project, bundle: ServerBundle, manifest: Manifest): Renderer {
  const { root, config: { runtimeConfig, settings } } = project;
  const render = bundle.openRenderer(bundle.modules, { root, manifest, runtimeConfig });
  const deadline = new FairDeadline(settings.renderTimeout * 1000);
  return async (target, options) => {
    try {
      return await deadline.run(() => render(target, options));
    } catch (error) {
      throw problemOf(error, project, { ...target, isFallback: options?.isFallback });
    }
  };
}

/** Works through the items, a bounded number at a time, and starts no more once one has failed. */
export async function forEachAtOnce<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  let next = 0;
  let failure: { error: unknown } | undefined;
  await Promise.all(Array.from({ length: CONCURRENCY }, async () => {
    while (!failure && next < items.length) await work(items[next++]).catch((error) => failure ??= { error });
  }));
  if (failure) throw failure.error;
}

/** The file of a route, as messages name it. */
export function fileOfRoute(project: Project, route: string): string {
  const file = project.files.pages[route];
  return file ? project.nameOf(file) : route;
}

function* pagesToRender(manifest: Manifest, facts: Record<string, PageFacts>) {
  const { i18n, products } = manifest.settings;
  const seen = new Set<string>();
  for (const [route, { targets, fallback }] of Object.entries(facts)) {
    for (const target of targets) {
      const isTaken = target.path !== route && Object.hasOwn(manifest.pages, target.path);
      if (!isTaken && !seen.has(pageKey(target))) {
        seen.add(pageKey(target));
        yield { target, isFallback: false };
      }
    }
    if (fallback !== true || manifest.pages[route].mode !== "page") continue;
    for (const locale of i18n?.locales ?? [undefined]) {
      for (const product of products.length ? products : [undefined]) {
        yield { target: { route, path: route, locale, product: product?.name }, isFallback: true };
      }
    }
  }
}

function problemOf(error: unknown, project: Project, target: StaticTarget & { isFallback?: boolean }): Problem {
  const placed = problemOfPage(error, project);
  if (placed instanceof Problem) return placed;
  const variant = [target.locale, target.product].filter(Boolean).join(", ");
  const page = `${target.isFallback ? "the fallback of " : ""}${target.path}${variant && ` (${variant})`}`;
  const lines = [`could not prerender ${page}: ${error instanceof Error ? error.message : error}`];
  if (error instanceof DeadlineError) {
    lines.push('Make its data function quicker, or raise "staticPageGenerationTimeout" in the config.');
  } else if (target.isFallback) {
    lines.push("A fallback has no props, so return early when router.isFallback is true.");
  }
  const words = nextSays(`Error occurred prerendering page "${target.path}". ${error}`, "prerender-error");
  return new Problem([...lines, ...appFrames(error, project.root)].join("\n") + words, {
    file: fileOfRoute(project, target.route),
  });
}

/**
 * Chooses each page's hydrate mode. Under "auto" a page wakes. It stays on the server instead if it keeps wholly to the
 * short list in `safe.ts`, and either the app has islands or the page could not be rendered in a browser.
 * @module
 */
import type { HydrateMode } from "../../shared/config/settings.ts";
import type { PageFacts } from "../../shared/formats/manifest.ts";
import { isDynamicRoute } from "../../shared/routing/routes.ts";
import { isOwnFile, ownFile } from "../base/paths.ts";
import { placeAt, Problem } from "../base/problem.ts";
import type { BrowserEntries } from "../bundle/browser-entries.ts";
import type { Compilation } from "../bundle/compilation.ts";
import { type Graph, reachable } from "../bundle/graph.ts";
import { appFile } from "../bundle/server.ts";
import type { Finding } from "./findings.ts";
import { mayReadUrlProp } from "./legacy/url-prop.ts";
import { analyseModule, type Analysis, type Surroundings } from "./module.ts";
import { readsPrivateEnv } from "./private-env.ts";
import type { Survey } from "./waking/survey.ts";

/** A page's mode, and the first reason for it. */
export interface Choice {
  mode: HydrateMode;
  /** Whether it hydrates part by part, as each needs it. */
  wakes?: boolean;
  reason: string;
  /** The file, and the line where there is one. */
  place?: string;
}

/** The modes of an app. */
export interface Modes {
  pages: Record<string, Choice>;
  /** The files that some page may wake as islands, widgets that need a browser among them. */
  islands: string[];
  entries: BrowserEntries;
  /** Which of `islands` a page imports, and whether it imports `Link`. */
  uses(route: string): { islands: string[]; links: boolean };
}

/** The modules that a browser would load for some files, up to islands and widgets. */
interface Closure {
  analyses: Analysis[];
  hasIslands: boolean;
}

const POOL = ownFile("page/widgets/pool.ts");

/** Chooses the mode of each page in `facts`. */
export async function chooseModes(
  compilation: Compilation,
  { graph, facts, widgets, survey, known = new Map() }: {
    graph: Graph;
    facts: Record<string, PageFacts>;
    widgets: string[];
    /** Absent if the pages could not be surveyed. */
    survey?: Pick<Survey, "obstacle">;
    /** By file, the analyses that still hold. The dev server keeps them between calls. */
    known?: Map<string, Promise<Analysis>>;
  },
): Promise<Modes> {
  const { project } = compilation;
  const closureOf = closures({ compilation, graph, widgets }, known);
  const pages: Record<string, Choice> = {};
  for (const [route, pageFacts] of Object.entries(facts)) {
    pages[route] = await choose(route, pageFacts, { compilation, closureOf });
    if (pages[route].wakes && (!survey || survey.obstacle)) {
      pages[route] = { mode: "page", reason: survey?.obstacle ?? "the compiler could not survey it" };
    }
  }
  const routesIn = (mode: HydrateMode) => Object.keys(pages).filter((route) => pages[route].mode === mode);

  // Only the server renders the error page, unless some page can fail in a browser.
  if (pages["/_error"]) {
    if (routesIn("page").some((route) => route !== "/_error")) {
      pages["/_error"] = {
        mode: "page",
        wakes: Object.values(pages).some(({ wakes }) => wakes),
        reason: "it shows errors in the browser",
      };
    } else if (isOwnFile(project.files.pages["/_error"])) {
      pages["/_error"] = { mode: "none", reason: "no page hydrates" };
    }
  }

  // Only a Region, which may be inside a widget, leads to the widgets of the pool.
  const filesOf = new Map<string, string[]>();
  for (const route of routesIn("islands")) {
    const roots = [appFile(project), project.files.pages[route]];
    const { hasIslands: pooled } = await closureOf(roots.filter((file) => !isOwnFile(file)));
    filesOf.set(route, reachable(graph, roots, ({ file }) => pooled || file !== POOL));
  }
  const reached = new Set([...filesOf.values()].flat());
  const islands = project.files.islands.filter((file) => reached.has(file));
  for (const file of widgets) {
    if (reached.has(file) && firstFinding(await closureOf([file]), "ssg")) islands.push(file);
  }
  const hasRouter = routesIn("page").length > 0 || islands.length > 0 || reached.has(ownFile("page/link.ts"));
  function uses(route: string): ReturnType<Modes["uses"]> {
    const files = filesOf.get(route) ?? [];
    return { islands: islands.filter((file) => files.includes(file)), links: files.includes(ownFile("page/link.ts")) };
  }
  const whole = routesIn("page").filter((route) => !pages[route].wakes);
  return {
    pages,
    islands,
    uses,
    entries: { pages: routesIn("page"), whole, islands, merged: hasRouter && filesOf.size > 0 },
  };
}

async function choose(
  route: string,
  { kind, config, fallback }: PageFacts,
  { compilation: { project }, closureOf }: {
    compilation: Compilation;
    closureOf: (files: string[]) => Promise<Closure>;
  },
): Promise<Choice> {
  const file = project.files.pages[route];
  const place = isOwnFile(file) ? undefined : project.nameOf(file);
  const wanted = config.hydrate ?? project.config.hydrate;
  const files = [file, appFile(project)].filter((path) => !isOwnFile(path));
  if (wanted !== "auto") {
    if (wanted !== "page") reportHandlers(await closureOf(files), wanted, project.warn);
    if (wanted !== "page" && fallback === true) {
      throw new Problem(
        `fallback: true needs the page's code in the browser.\nUse fallback: "blocking", or hydrate: "page".`,
        { file: place! },
      );
    }
    return { mode: wanted, reason: config.hydrate ? "its config says so" : "the app's config says so", place };
  }
  const wakes: Choice = { mode: "page", wakes: true, reason: "each part wakes when it has to" };
  const { islands, widgets, clientInstrumentation } = project.files;
  const hasIslands = islands.length > 0 || Object.keys(widgets).length > 0;
  const closure = await closureOf(files);
  if (!hasIslands && !closure.analyses.some(({ module }) => readsPrivateEnv(module, project))) return wakes;

  const page = (reason: string): Choice => hasIslands ? { ...wakes, reason, place } : wakes;
  const found = firstFinding(closure, kind);
  if (found) return hasIslands ? { ...wakes, reason: found.reason, place: lineOf(found.analysis, found) } : wakes;
  if (clientInstrumentation) return page("instrumentation-client runs on every page");
  if (kind === "initial") return page("getInitialProps runs in the browser too");
  if (project.config.traits.hasUrlProp && place && mayReadUrlProp(file)) return page("it may read the url prop");
  if (fallback === true) return page("fallback: true loads its props in the browser");
  if (kind === "static" && isDynamicRoute(route)) return page("only the browser knows its params");
  return {
    mode: "islands",
    reason: hasIslands ? "nothing outside its islands needs a browser" : "it renders a private environment variable",
  };
}

function closures(
  surroundings: Surroundings,
  known: Map<string, Promise<Analysis>>,
): (files: string[]) => Promise<Closure> {
  const { compilation: { project }, widgets } = surroundings;
  return async (files) => {
    const closure: Closure = { analyses: [], hasIslands: false };
    const reached = new Set(files);
    for (const file of reached) {
      if (!known.has(file)) known.set(file, analyseModule(file, surroundings));
      const analysis = await known.get(file)!;
      closure.analyses.push(analysis);
      closure.hasIslands ||= analysis.hasRegion;
      for (const next of analysis.imports) {
        if (project.files.islands.includes(next) || widgets.includes(next)) closure.hasIslands = true;
        else reached.add(next);
      }
    }
    return closure;
  };
}

function firstFinding(
  { analyses, hasIslands }: Closure,
  kind: PageFacts["kind"],
): (Finding & { analysis: Analysis }) | undefined {
  for (const analysis of analyses) {
    const finding = analysis.findings.find(({ when }) =>
      when === "islands" ? hasIslands : when !== "prerendered" || kind !== "ssr"
    );
    if (finding) return { ...finding, analysis };
  }
}

function reportHandlers({ analyses }: Closure, mode: HydrateMode, warn: (message: string) => void): void {
  const fix = mode === "none" ? "Remove it, or choose another mode." : "Move it into a component under islands/.";
  for (const analysis of analyses) {
    for (const finding of analysis.findings.filter(({ handler }) => handler)) {
      warn(
        `${lineOf(analysis, finding)}: ${finding.reason}, which never runs on a page with hydrate: "${mode}". ${fix}`,
      );
    }
  }
}

function lineOf({ module: { name, source } }: Analysis, { node }: Finding): string {
  return `${name}:${placeAt(name, source, node.start).line}`;
}

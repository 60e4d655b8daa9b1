/**
 * Plans an app's boundaries. It bundles the pages once with nothing asleep, to learn what imports what and what it
 * weighs. That comes before the server's bundle, so that both sides get the same stand-ins.
 * @module
 */
import { shortHash } from "../../base/hash.ts";
import { packageOf } from "../../base/installed.ts";
import { isOwnFile } from "../../base/paths.ts";
import { readText } from "../../base/text.ts";
import { pageEntry } from "../../bundle/browser-entries.ts";
import { type BrowserDraft, draftBrowser } from "../../bundle/browser.ts";
import type { Compilation } from "../../bundle/compilation.ts";
import { type Graph, graphOf, reachable } from "../../bundle/graph.ts";
import { asWritten, NARROWED } from "../../bundle/plugins/barrels.ts";
import type { Boundary } from "../../bundle/plugins/boundaries.ts";
import type { Project } from "../../project/project.ts";
import { readTsconfig } from "../../project/tsconfig.ts";
import { findCandidates } from "./candidates.ts";
import { chooseBoundaries, type Weighed } from "./choose.ts";
import { type AppModule, readModules } from "./modules.ts";
import { Weights } from "./weights.ts";

/** What the survey found. */
export interface Survey {
  /** The bundle that was made. Where there are no boundaries, it may serve as the build's. */
  draft: BrowserDraft;
  graph: Graph;
  modules: Map<string, AppModule>;
  boundaries: (Boundary & Weighed)[];
  /** The large components that cannot be boundaries, the largest first. */
  refused: (Weighed & Pick<Boundary, "routes">)[];
  /** Why nothing in the app can sleep. */
  obstacle?: string;
}

/** Surveys these pages, or all. Gives nothing if none of them may wake, or if they do not bundle for a browser. */
export async function surveyApp(compilation: Compilation, routes?: string[]): Promise<Survey | undefined> {
  const { project } = compilation;
  const { root, files } = project;
  // A fault in it comes before any in a page.
  readTsconfig(project);
  // A page that stays on the server may import anything.
  const pages = (routes ?? Object.keys(files.pages)).filter((route) => /auto|page/.test(declaredMode(project, route)));
  if (!pages.some((route) => declaredMode(project, route) === "auto")) return;
  // The build's own bundles report the fault, unless it lies in a page that no browser gets.
  const draft = await draftBrowser(compilation, { pages, islands: [], merged: false }).catch(() => {});
  if (!draft) return;

  const graph = graphOf(root, draft.metafile);
  const modules = await readModules(compilation, graph);
  const obstacle = removesServerStyles(project, graph, modules);
  if (obstacle) return { draft, graph, modules, boundaries: [], refused: [], obstacle };

  const entries = pages.map(pageEntry);
  const atLoad = reachable(graph, entries, ({ lazy }) => !lazy);
  const found = findCandidates(modules, { graph, atLoad: new Set(atLoad) });
  const ofIslands = new Set(reachable(graph, [...files.islands, ...Object.values(files.widgets)]));
  const isPlaced = (file: string) => !file.startsWith(files.folder) && !ofIslands.has(file);
  const candidates = atLoad.filter(isPlaced).flatMap((file) => found.get(file) ?? []);
  const large = chooseBoundaries({ candidates, modules, entries, weights: new Weights(root, graph, draft.metafile) });
  const reach = new Map(
    pages.map((route) => [route, new Set(reachable(graph, [pageEntry(route)], ({ lazy }) => !lazy))]),
  );
  const placed = large.map((one) => ({ ...one, routes: pages.filter((route) => reach.get(route)!.has(one.file)) }));
  return {
    draft,
    graph,
    modules,
    boundaries: placed.filter(({ fault }) => !fault).map((one) => ({
      ...one,
      id: shortHash(one.file.replace(root, ""), 6),
    })),
    refused: placed.filter(({ fault }) => fault).sort((a, b) => b.bytes - a.bytes),
  };
}

/** What a person would call a component's module: its file, or what is taken from which package. */
export function labelOf({ nameOf }: Project, file: string): string {
  if (!file.startsWith(NARROWED)) return packageOf(file)?.name ?? nameOf(file);
  const index = asWritten(file);
  return `${file.slice(file.lastIndexOf("?") + 1)} from ${packageOf(`/${index}`)?.name ?? index}`;
}

/** The mode that a page's text asks for. Its `config` is known only once it has run. */
export function declaredMode({ files, config, nameOf }: Project, route: string): string {
  const file = files.pages[route];
  const source = isOwnFile(file) ? "" : readText(file, nameOf(file));
  return /\bhydrate\b["']?\s*:\s*["'](auto|page|islands|none)/.exec(source)?.[1] ?? config.hydrate;
}

/** JSS and its kin drop the server's styles on hydration, and count on every component to add its own, in order. */
function removesServerStyles({ files, nameOf }: Project, graph: Graph, modules: Survey["modules"]): string | undefined {
  if (!files.app || !files.document || !readText(files.document).includes("renderPage")) return;
  const remover = reachable(graph, [files.app]).find((file) => {
    const source = modules.get(file)?.source ?? "";
    return /\b(querySelector|getElementById)/.test(source) && /\.(removeChild\(|remove\(\))/.test(source);
  });
  return remover && `${nameOf(remover)} may remove the styles that the server collected`;
}

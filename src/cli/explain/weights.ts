/**
 * How much JavaScript a route sends, gzipped.
 * @module
 */
import { gzipSync } from "node:zlib";
import type { Build } from "../../compiler/build.ts";
import { pageEntry } from "../../compiler/bundle/browser-entries.ts";
import type { Observed } from "../../compiler/output/observe.ts";
import { ALWAYS, ON_INTENT, STATE } from "../../shared/document/needs.ts";

/** The least and the most, over a route's pages or over what it might render. */
export type Span = [least: number, most: number];

/** What the HTML names, and what has loaded once every part that wakes by itself has been on screen. */
export interface Weight {
  atLoad: Span;
  atRest: Span;
}

const sizes = new WeakMap<Build, Map<string, number>>();

/** The size of these scripts, each counted once. */
export function sizeOf(build: Build, files: string[]): number {
  if (!sizes.has(build)) sizes.set(build, new Map());
  const known = sizes.get(build)!;
  let sum = 0;
  for (const file of new Set(files)) {
    if (!known.has(file)) known.set(file, gzipSync(build.project.assets.files.get(file) ?? "").length);
    sum += known.get(file)!;
  }
  return sum;
}

/** Every script that a first visit may run: the page's own, or those of the links and islands that it can render. */
export function scriptsOfRoute({ manifest, modes, project }: Build, route: string): string[] {
  const { mode, scripts } = manifest.pages[route];
  if (mode !== "islands") return scripts;
  const { islands, links } = modes.uses(route);
  if (!islands.length) return links ? manifest.boot.links : [];
  return [...new Set([...manifest.boot.islands, ...islands.flatMap((file) => manifest.islands[project.nameOf(file)])])];
}

/** Weighs the pages that were `seen`. With none, as for a route that renders on request, it gives the bounds. */
export function weigh(build: Build, route: string, seen: Observed[] = build.observed.get(route) ?? []): Weight {
  if (!seen.length) return boundsOf(build, route);
  const span = (files: (page: Observed) => string[]): Span => {
    const all = seen.map((page) => sizeOf(build, files(page)) + (page.inline ? gzipSync(page.inline).length : 0));
    return [Math.min(...all), Math.max(...all)];
  };
  return { atLoad: span(({ named }) => named), atRest: span((page) => loadedAtRest(build, route, page)) };
}

function loadedAtRest(build: Build, route: string, page: Observed): string[] {
  const { pages, lazy } = build.manifest;
  const { waking } = pages[route];
  if (waking && !(page.needs! & (ALWAYS | ON_INTENT | STATE))) return page.named;
  const awake = Object.entries(waking?.boundaries ?? {})
    .filter(([id, { loadsAnyway, isExpected }]) =>
      loadsAnyway || (id in page.boundaries ? page.boundaries[id] & (ALWAYS | ON_INTENT) : isExpected)
    );
  return [
    ...page.named,
    ...page.prefetched,
    ...scriptsOfRoute(build, route),
    ...awake.flatMap(([, { scripts }]) => scripts),
    ...page.dynamicIds.flatMap((id) => lazy[id]?.scripts ?? []),
  ];
}

function boundsOf(build: Build, route: string): Weight {
  const { mode, waking } = build.manifest.pages[route];
  const own = scriptsOfRoute(build, route);
  const parts = Object.values(waking?.boundaries ?? {}).flatMap(({ scripts }) => scripts);
  const lazy = mode === "page" ? build.browser.lazyScriptsOf(pageEntry(route)) : [];
  const span: Span = [waking ? 0 : sizeOf(build, own), sizeOf(build, [...own, ...parts, ...lazy])];
  return { atLoad: span, atRest: span };
}

/** As the route table writes it. */
export function kilobytes(...[least, most = least]: [number, number?]): string {
  const [low, high] = [least, most].map((bytes) => bytes ? (bytes / 1000).toFixed(1) : "0");
  return low === high ? `${high} kB` : least ? `${low} to ${high} kB` : `up to ${high} kB`;
}

/**
 * What `skerry build` says about each route.
 * @module
 */
import type { Build } from "../compiler/build.ts";
import type { Explanation } from "../shared/document/explanation.ts";
import type { PageKind } from "../shared/formats/manifest.ts";
import { explainRoute } from "./explain/parts.ts";
import { kilobytes, weigh } from "./explain/weights.ts";

const KINDS: Record<PageKind, string> = {
  static: "static",
  ssg: "static props",
  ssr: "server",
  initial: "initial props",
};

/** The routes that a visitor can ask for. */
function routesOf({ manifest }: Build): string[] {
  return Object.keys(manifest.pages).filter((route) => route !== "/_error").sort();
}

/** One row a route: its kind, how it hydrates, and its gzipped JavaScript. */
export function routeTable(build: Build): string {
  const { manifest, facts } = build;
  const pages = routesOf(build).map((route) => {
    const { kind } = manifest.pages[route];
    const count = facts[route].targets.length;
    const paths = kind === "ssg" && count !== 1 ? ` (${count} pages)` : "";
    const { atLoad, atRest } = weigh(build, route);
    const { mode } = build.modes.pages[route];
    return [route, KINDS[kind] + paths, mode, kilobytes(...atLoad), kilobytes(...atRest)];
  });
  const apis = manifest.apis.toSorted().map((route) => [route, "API", "", "", ""]);
  return columns([["Route", "Kind", "Hydrate", "JS at load", "JS at rest"], ...pages, ...apis], [3, 4]).join("\n");
}

/** Every page's mode, with the first reason for it or with its parts. */
export function explanations(build: Build): string {
  return explanationText(routesOf(build).map((route) => explainRoute(build, route)));
}

/** A line for each page, and under it one for each of its parts. */
export function explanationText(pages: Explanation[]): string {
  const heads = columns(pages.map(({ route, mode, reason }) => [route, mode, reason]));
  const parts = columns(
    pages.flatMap(({ parts }) => parts).map(({ name, size, when, why }) => [name, size, when, why]),
    [1],
  );
  return pages.flatMap((page, at) => [heads[at], ...parts.splice(0, page.parts.length).map((line) => `  ${line}`)])
    .join("\n");
}

function columns(rows: string[][], rightAligned: number[] = []): string[] {
  const widths = rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number) =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("   ").trimEnd());
}

/**
 * What `skerry build` says about each route.
 * @module
 */
import { gzipSync } from "node:zlib";
import type { Build } from "../compiler/build.ts";
import type { PageKind } from "../shared/formats/manifest.ts";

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

/** The scripts that a first visit to the page may load: its own, or those of the links and islands that it can render. */
export function scriptsOfRoute({ manifest, modes, project }: Build, route: string): string[] {
  const { mode, scripts } = manifest.pages[route];
  if (mode !== "islands") return scripts;
  const { islands, links } = modes.uses(route);
  if (!islands.length) return links ? manifest.boot.links : [];
  return [...new Set([...manifest.boot.islands, ...islands.flatMap((file) => manifest.islands[project.nameOf(file)])])];
}

/** One row a route: its kind, its hydrate mode and its gzipped JavaScript. */
export function routeTable(build: Build): string {
  const { manifest, facts, project } = build;
  const sizes = new Map<string, number>();
  function sizeOf(file: string): number {
    if (!sizes.has(file)) sizes.set(file, gzipSync(project.assets.files.get(file)!).length);
    return sizes.get(file)!;
  }
  const pages = routesOf(build).map((route) => {
    const { kind, mode } = manifest.pages[route];
    const count = facts[route].targets.length;
    const bytes = scriptsOfRoute(build, route).reduce((sum, file) => sum + sizeOf(file), 0);
    const paths = kind === "ssg" && count !== 1 ? ` (${count} pages)` : "";
    return [route, KINDS[kind] + paths, mode, bytes ? `${(bytes / 1000).toFixed(1)} kB` : "0 kB"];
  });
  const apis = manifest.apis.toSorted().map((route) => [route, "API", "", ""]);
  return columns([["Route", "Kind", "Hydrate", "JavaScript"], ...pages, ...apis], 3);
}

/** One row a page: its mode and the first reason for it. */
export function explanations(build: Build): string {
  return columns(
    routesOf(build).map((route) => {
      const { mode, reason, place } = build.modes.pages[route];
      return [route, mode, place ? `${place}: ${reason}` : reason];
    }),
  );
}

function columns(rows: string[][], rightAligned = -1): string {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number) =>
    column === rightAligned ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("   ").trimEnd()).join("\n");
}

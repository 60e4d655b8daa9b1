/**
 * Writes down what a build consists of: the manifest for the server, and the route table for browsers.
 * @module
 */
import { randomBytes } from "node:crypto";
import { basename } from "node:path";
import type { RouteTable } from "../../shared/document/page-data.ts";
import type { Manifest, PageFacts, PageRoute } from "../../shared/formats/manifest.ts";
import { isDynamicRoute, routePattern, segmentsOf, sortRoutes } from "../../shared/routing/routes.ts";
import { type MiddlewareMatcher, serverDecidedPatterns } from "../../shared/routing/rules.ts";
import { describePackage } from "../base/installed.ts";
import { ownFile } from "../base/paths.ts";
import { BOOT, pageEntry } from "../bundle/browser-entries.ts";
import type { BrowserBundle } from "../bundle/browser.ts";
import type { Compilation } from "../bundle/compilation.ts";
import type { Graph } from "../bundle/graph.ts";
import type { Modes } from "../hydration/index.ts";
import type { WakingPlan } from "../hydration/waking/plan.ts";
import { usesHttpServer } from "../project/http-server.ts";
import { Stylesheets } from "./stylesheets.ts";

/** All that has been learnt about an app. */
export interface Findings {
  stamp: string;
  facts: Record<string, PageFacts>;
  modes: Modes;
  browser: BrowserBundle;
  waking?: WakingPlan;
  graph: Graph;
  middleware: MiddlewareMatcher[] | null;
}

const ROUTING = ["page/link.ts", "page/router.ts", "page/form.ts"].map(ownFile);

/** Returns the manifest, and adds the stylesheets and the route table to the project's assets. */
export async function createManifest(
  compilation: Compilation,
  { stamp, facts, modes, browser, waking, graph, middleware }: Findings,
): Promise<Manifest> {
  const { root, config, files, assets, nameOf } = compilation.project;
  const stylesheets = new Stylesheets(compilation, graph);
  const pages: Record<string, PageRoute> = {};
  for (const [route, { kind, fallback, config: { amp } }] of Object.entries(facts)) {
    const { mode, wakes } = modes.pages[route];
    const scripts = mode === "page" ? browser.scriptsOf(pageEntry(route)) : [];
    pages[route] = { kind, mode, fallback, amp, scripts, ...await stylesheets.ofPage(files.pages[route]) };
    if (wakes) pages[route].waking = waking!.ofPage(route);
  }
  const lazy = [...stylesheets.lazy].map((
    [id, { file, style }],
  ) => [id, { scripts: browser.scriptsOf(file), styles: style ? [style] : [] }]);
  const table = routeTable(pages, {
    merge: browser.scriptsOf(BOOT.merge),
    ask: serverDecidedPatterns(config.settings.rules, middleware),
  });
  const buildId = await config.generateBuildId() ?? randomBytes(9).toString("hex");
  // Windows has no folder with a colon in its name.
  if (process.platform !== "win32" || !buildId.includes(":")) {
    for (const [name, code] of Object.entries(publicManifests(pages))) assets.files.set(`${buildId}/${name}`, code);
  }
  return {
    buildId,
    stamp,
    name: describePackage(root).name || basename(root),
    secret: randomBytes(32).toString("hex"),
    settings: config.settings,
    pages,
    apis: Object.keys(files.apis),
    handlers: files.handlers,
    usesHttpServer: usesHttpServer(root),
    middleware,
    lazy: Object.fromEntries(lazy),
    islands: Object.fromEntries(modes.islands.map((file) => [nameOf(file), browser.scriptsOf(file)])),
    boot: {
      links: browser.scriptsOf(BOOT.links),
      islands: browser.scriptsOf(BOOT.islands),
      loader: browser.scriptsOf(BOOT.loader),
    },
    navigates: modes.entries.islands.length > 0 || ROUTING.some((file) => graph.has(file)),
    table: assets.add("chunks", "routes.json", JSON.stringify(table)),
  };
}

/** No page loads these. Apps ask for them to learn whether their build is still the one served, or its routes. */
function publicManifests(pages: Record<string, PageRoute>): Record<string, string> {
  const sortedPages = sortRoutes(Object.keys(pages));
  const files = sortedPages.map((route) => {
    const { scripts, styles } = pages[route];
    return [route, [...styles, ...scripts].map((name) => `static/${name}`)];
  });
  const generated = sortedPages.filter((route) => pages[route].kind === "ssg");
  return {
    "_buildManifest.js": `self.__BUILD_MANIFEST=${JSON.stringify({ ...Object.fromEntries(files), sortedPages })};`,
    "_ssgManifest.js": `self.__SSG_MANIFEST=new Set(${JSON.stringify(generated)});`,
  };
}

/** The table for these pages. `merge` are the scripts that bring a page whose code stays on the server. */
export function routeTable(
  pages: Record<string, PageRoute>,
  { merge, ask }: { merge: string[]; ask: string[] },
): RouteTable {
  const routes = sortRoutes(Object.keys(pages)).map((route) => {
    const { kind, mode, scripts, styles, lazyStyles, waking } = pages[route];
    const parts = Object.values(waking?.boundaries ?? {});
    const params = segmentsOf(route).flatMap(({ kind, names }) =>
      kind === "rest" || kind === "optional" ? `.${names[0]}` : names
    );
    // No URL under /api leads to a page, whose prefetch would call the API.
    const pattern = (isDynamicRoute(route) ? "^(?!/api(?:/|$))" : "") + routePattern(route);
    return {
      route,
      pattern,
      params,
      kind,
      mode,
      scripts: mode === "islands" ? merge : scripts,
      styles,
      lazyStyles,
      ...parts.length && { parts: parts.map(({ scripts }) => scripts) },
    };
  });
  return {
    routes,
    ask: ask.map((source) => `(?:${source})`).join("|") || undefined,
    notFound: pages["/404"] ? "/404" : "/_error",
  };
}

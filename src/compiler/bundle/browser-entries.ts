/**
 * The entries of the browser's bundle: one for each page that hydrates, each boundary and each island, and the few that
 * start the rest.
 * @module
 */
import { basename, extname, join } from "node:path";
import type { BuildOptions } from "esbuild";
import { isOwnFile, ownFile, quote } from "../base/paths.ts";
import { readText } from "../base/text.ts";
import type { Compilation } from "./compilation.ts";
import { deploymentTag } from "./deployment.ts";
import { baseOptions } from "./esbuild.ts";
import { boundaryEntry, withBoundaries } from "./plugins/boundaries.ts";
import { builtInsPlugin } from "./plugins/built-ins.ts";
import { chunkingPlugin } from "./plugins/chunking.ts";
import { GENERATED, generatedPlugin } from "./plugins/generated.ts";
import { appFile } from "./server.ts";

/** What needs code in a browser. */
export interface BrowserEntries {
  /** The routes of pages that hydrate. */
  pages: string[];
  /** Those of `pages` in which nothing may sleep. */
  whole?: string[];
  /** The files of islands. */
  islands: string[];
  /** Whether any page has its HTML merged by the router. */
  merged: boolean;
}

/** The entries that belong to no page. */
export const BOOT = {
  loader: ownFile("browser/waking/loader.ts"),
  links: ownFile("browser/links.ts"),
  islands: ownFile("browser/islands/index.ts"),
  merge: ownFile("browser/merge/index.ts"),
};

/** The name by which a page's entry is known to `scriptsOf`. */
export function pageEntry(route: string): string {
  return `${GENERATED}${route}`;
}

function pageEntrySource({ project, boundaries }: Compilation, route: string, isWhole: boolean): string {
  const vitals = project.files.app && /export[^;=(]+\breportWebVitals\b/.test(readText(project.files.app))
    ? `import { reportWebVitals } from ${quote(project.files.app)};
import { reportMetrics } from ${quote(ownFile("browser/page/metrics.ts"))};
reportMetrics(reportWebVitals);\n`
    : "";
  const first = project.files.clientInstrumentation ? `import ${quote(project.files.clientInstrumentation)};\n` : "";
  // Our own error page would say less than the server's HTML, which otherwise stays.
  const guard = project.dev || isOwnFile(project.files.pages["/_error"])
    ? ""
    : `import ${quote(ownFile("browser/page/load-error.ts"))};\n`;
  const awake = boundaries.filter(({ routes }) => isWhole && routes.includes(route));
  return `${first}${guard}${vitals}import { definePage } from ${quote(ownFile("browser/page/define.ts"))};
import App from ${quote(appFile(project))};
import Page from ${quote(project.files.pages[route])};
${awake.map(({ id }) => `import ${quote(boundaryEntry(id))};`).join("")}
export default definePage(App, Page);`;
}

/** esbuild's options for these entries. */
export function browserOptions(compilation: Compilation, entries: BrowserEntries): BuildOptions {
  const { project, boundaries } = compilation;
  const { pages, whole = [], islands, merged } = entries;
  const plain = (name: string) => name.replace(/[^\w/-]+/g, "_");
  const boot = [
    ...pages.length > whole.length ? ["loader"] as const : [],
    ...merged ? ["links", "merge"] as const : [],
    ...islands.length ? ["islands"] as const : [],
  ];
  const generated = Object.fromEntries(
    pages.map((route) => [route, pageEntrySource(compilation, route, whole.includes(route))]),
  );
  const plugins = [generatedPlugin(project, generated), builtInsPlugin(project), chunkingPlugin()];
  const base = withBoundaries(baseOptions(compilation, "browser", plugins), boundaries, "browser");
  return {
    ...base,
    define: { ...base.define, "__SKERRY__.hydrates": `${pages.length > 0}`, "__SKERRY__.merges": `${merged}` },
    entryPoints: [
      ...pages.map((route) => ({
        in: pageEntry(route),
        out: `chunks/${plain(route.slice(1).replaceAll("/", "-")) || "index"}`,
      })),
      ...islands.map((file) => ({ in: file, out: `chunks/${plain(basename(file, extname(file)))}` })),
      ...boundaries.map(({ id, file }) => ({
        in: boundaryEntry(id),
        out: `chunks/${plain(file.includes("?") ? file.split(/[?,]/)[1] : basename(file, extname(file)))}`,
      })),
      ...boot.map((name) => ({ in: BOOT[name], out: `chunks/${name}` })),
    ],
    outdir: join(project.root, "_next", "static"),
    write: false,
    entryNames: `[dir]/[name]-${deploymentTag(project)}[hash]`,
    chunkNames: `chunks/${deploymentTag(project)}[hash]`,
    platform: "browser",
    target: "es2020",
    mainFields: ["browser", "module", "main"],
    // A module that awaits at its top has no older form, and runs wherever it did under Next.js.
    // Every browser that runs our own code has `??=`.
    supported: { "top-level-await": true, "logical-assignment": true },
    minify: true,
    sourcemap: project.config.productionBrowserSourceMaps && "linked",
  };
}

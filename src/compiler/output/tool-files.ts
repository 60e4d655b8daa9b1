/**
 * The files of a Next.js build that other tools read: sitemap makers, search indexers, size reports and Dockerfiles.
 * Skerry itself never reads them, so they are written only to a folder where such a tool may look.
 * @module
 */
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BUILD_FILES } from "../../shared/formats/build.ts";
import type { Manifest, PageFacts, StaticTarget } from "../../shared/formats/manifest.ts";
import { decodePage, pageKey, type StoredPage } from "../../shared/formats/stored-page.ts";
import { isDynamicRoute, routePattern, sortRoutes } from "../../shared/routing/routes.ts";
import type { Project } from "../project/project.ts";
import { readPack, writeInto } from "./targets/folder.ts";

/** What is kept of a prerendered page once its files are written. */
interface Prerendered extends Pick<StoredPage, "status" | "revalidate"> {
  route: string;
  /** With its locale, and not percent-encoded. */
  path: string;
}

interface Folders {
  distDir: string;
  buildDir: string;
  /** Where the build was exported to, if it was. */
  exportDir?: string;
}

/** Writes them into `distDir`, for the build in `buildDir`. */
export function writeToolFiles(project: Project, manifest: Manifest, at: Folders): void {
  const { distDir, exportDir } = at;
  const prerendered = writePages(manifest, at);
  const files = {
    "build-manifest.json": buildManifest(manifest),
    "prerender-manifest.json": prerenderManifest(manifest, prerendered),
    "routes-manifest.json": routesManifest(manifest),
    "server/pages-manifest.json": pagesManifest(manifest, prerendered),
    "export-marker.json": {
      version: 1,
      hasExportPathMap: !!project.config.raw.exportPathMap,
      exportTrailingSlash: manifest.settings.trailingSlash,
      isNextImageImported: !!project.usesImages,
    },
  };
  for (const [name, content] of Object.entries(files)) writeInto(join(distDir, name), JSON.stringify(content, null, 2));
  // Hosts tell an export from a server's build by this file.
  const detail = join(distDir, "export-detail.json");
  if (exportDir) writeInto(detail, JSON.stringify({ version: 1, outDirectory: exportDir, success: true }));
  else rmSync(detail, { force: true });
  writeInto(join(distDir, "BUILD_ID"), manifest.buildId);
}

function writePages(manifest: Manifest, { distDir, buildDir }: Folders): Prerendered[] {
  const facts: Record<string, PageFacts> = JSON.parse(readFileSync(join(buildDir, BUILD_FILES.facts), "utf8"));
  const pack = readPack(buildDir);
  const folder = join(distDir, "server", "pages");
  const product = manifest.settings.products[0]?.name;
  rmSync(folder, { recursive: true, force: true });
  return Object.values(facts).flatMap(({ targets }) => targets).flatMap((target) => {
    const bytes = target.product === product && !target.amp && pack.get(pageKey(target));
    const page = bytes && decodePage(bytes);
    if (!page) return [];
    const { route } = target;
    const path = pathOf(target);
    // A param may hold anything, and not everything can be a file's name.
    if (page.html.bytes.length && path.split("/").every(isFileName)) {
      writeInto(join(folder, `${fileOf(path)}.html`), page.html.bytes);
      if (manifest.pages[route].kind === "ssg") writeInto(join(folder, `${fileOf(path)}.json`), page.data.bytes);
    }
    return { route, path, status: page.status, revalidate: page.revalidate };
  });
}

function pathOf({ path, locale }: StaticTarget): string {
  const decoded = path.split("/").map((part) => decodeURIComponent(part).replace(/[/#?\\]/g, encodeURIComponent));
  return locale ? `/${locale}${decoded.join("/")}`.replace(/\/$/, "") : decoded.join("/");
}

function isFileName(part: string): boolean {
  const forbidden = process.platform === "win32" ? /[\p{Cc}<>:"|*]/u : /\p{Cc}/u;
  return part !== ".." && Buffer.byteLength(part) <= 250 && !forbidden.test(part);
}

function fileOf(path: string): string {
  return path === "/" ? "/index" : path.replace(/^(?=\/index(\/|$))/, "/index");
}

function buildManifest({ pages }: Manifest): object {
  const routes = Object.entries(pages).map(([route, { scripts, styles }]) => [
    route,
    // Tools take the last file for the page's own.
    [...styles, ...scripts.toReversed()].map((name) => `static/${name}`),
  ]);
  return {
    polyfillFiles: [],
    devFiles: [],
    lowPriorityFiles: [],
    rootMainFiles: [],
    pages: { "/_app": [], ...Object.fromEntries(routes) },
    ampFirstPages: Object.keys(pages).filter((route) => pages[route].amp === true),
  };
}

function prerenderManifest({ pages, buildId }: Manifest, prerendered: Prerendered[]): object {
  const dataRoute = (path: string) => `/_next/data/${buildId}${fileOf(path)}.json`;
  const generated = prerendered.filter(({ route }) => pages[route].kind === "ssg");
  const routes = generated.map(({ route, path, revalidate }) => [path, {
    initialRevalidateSeconds: revalidate,
    srcRoute: isDynamicRoute(route) ? route : null,
    dataRoute: dataRoute(path),
  }]);
  const dynamicRoutes = Object.entries(pages).filter(([route, { kind }]) => kind === "ssg" && isDynamicRoute(route))
    .map(([route, { fallback }]) => [route, {
      routeRegex: routePattern(route),
      dataRoute: dataRoute(route),
      fallback: fallback === "blocking" ? null : !!fallback && `${route}.html`,
    }]);
  return {
    version: 4,
    routes: Object.fromEntries(routes),
    dynamicRoutes: Object.fromEntries(dynamicRoutes),
    notFoundRoutes: generated.filter(({ route, status }) => status === 404 && route !== "/404").map(({ path }) => path),
  };
}

function routesManifest({ pages, apis, settings: { basePath, i18n } }: Manifest): object {
  const routes = sortRoutes([...Object.keys(pages), ...apis]).filter((route) => route !== "/_error")
    .map((page) => ({ page, regex: routePattern(page) }));
  return {
    version: 3,
    pages404: true,
    basePath,
    i18n: i18n ?? undefined,
    dynamicRoutes: routes.filter(({ page }) => isDynamicRoute(page)),
    staticRoutes: routes.filter(({ page }) => !isDynamicRoute(page)),
  };
}

/** A page with no data function is listed by its HTML. The others have no file of their own in a Skerry build. */
function pagesManifest({ pages, apis }: Manifest, prerendered: Prerendered[]): object {
  const plain = prerendered.filter(({ route }) => pages[route].kind === "static");
  const others = [...Object.keys(pages), ...apis].filter((route) => !plain.some((page) => page.route === route));
  return Object.fromEntries([
    ...others.map((route) => [route, `pages${fileOf(route)}.js`]),
    ...plain.map(({ path }) => [path, `pages${fileOf(path)}.html`]),
  ]);
}

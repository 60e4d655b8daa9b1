/**
 * Decides which paths an export holds, and refuses what a file host cannot do.
 * @module
 */
import { fillRoute } from "../../../shared/routing/fill-route.ts";
import type { Manifest, PageFacts, StaticTarget } from "../../../shared/formats/manifest.ts";
import { decodeLeniently } from "../../../shared/routing/paths.ts";
import type { Query } from "../../../shared/routing/query.ts";
import { createMatcher, isDynamicRoute } from "../../../shared/routing/routes.ts";
import { isOwnFile } from "../../base/paths.ts";
import { fileOfRoute } from "../prerender.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import { nextSays } from "../../../shared/next-words.ts";

/** What decides the paths. */
export interface ExportPlan {
  project: Project;
  manifest: Manifest;
  facts: Record<string, PageFacts>;
  buildDir: string;
  out: string;
}

/** One page of an export. */
export interface ExportedPage {
  /** Where it is written: a decoded path. */
  at: string;
  target: StaticTarget;
  query?: Query;
}

type PathMap = Record<string, { page: string; query?: Query }>;

/** Every page to write, after `exportPathMap` has had its say. */
export async function pagesToExport(plan: ExportPlan): Promise<ExportedPage[]> {
  const { project, manifest, facts, out } = plan;
  const product = manifest.settings.products[0]?.name;
  const defaults: PathMap = {};
  for (const [route, { kind }] of Object.entries(manifest.pages)) {
    if (route !== "/_error" && !(kind === "ssg" && isDynamicRoute(route))) defaults[route] = { page: route };
  }
  const { exportPathMap } = project.config.raw;
  const context = {
    dev: false,
    dir: project.root,
    outDir: out,
    distDir: project.config.distDir,
    buildId: manifest.buildId,
  };
  const map: PathMap = exportPathMap ? await exportPathMap(defaults, context) : defaults;
  if (!map || typeof map !== "object") {
    throw mapProblem(project, 'must return an object, such as { "/": { page: "/" } }');
  }

  const pages = new Map<string, ExportedPage>();
  // As in Next.js, what getStaticProps made is exported whether or not the map names it.
  for (const { kind, targets } of Object.values(facts)) {
    for (const target of kind === "ssg" ? targets : []) {
      const at = target.path.split("/").map((part) => decodeLeniently(part).replace(/[\\/]/g, encodeURIComponent)).join(
        "/",
      );
      if (target.product === product) pages.set(at, { at, target });
    }
  }
  const notFound = manifest.pages["/404"] ? "/404" : "/_error";
  for (const [path, entry] of Object.entries({ "/404": { page: notFound }, ...map })) {
    const page = mappedPage(plan, path, entry);
    if (!page) continue;
    refuseServerPage(plan, page.target.route);
    pages.set(page.at, { ...page, target: { ...page.target, product } });
  }
  for (const [route, { fallback }] of Object.entries(manifest.pages)) {
    if (!fallback) continue;
    project.warn(
      `${fileOfRoute(project, route)}: "fallback" has no effect in an export, which holds only the listed paths.`,
    );
  }
  return [...pages.values()];
}

/** Fails for settings that need a server, and warns of those that an export leaves out. */
export function checkExportable({ project, manifest }: ExportPlan): void {
  const { i18n, products } = manifest.settings;
  const { file, raw } = project.config;
  if (i18n) {
    const reason =
      '"i18n" cannot be exported, since a server picks the locale.\nRemove it, or use a [locale] folder in pages/.';
    throw new Problem(reason, file ? { file: project.nameOf(file) } : undefined);
  }
  const leftOut = [
    ...manifest.apis,
    ...manifest.middleware ? ["middleware"] : [],
    ...(["redirects", "rewrites", "headers"] as const).filter((name) => raw[name]).map((name) =>
      `the config's ${name}`
    ),
    ...products.slice(1).map(({ name }) => `the product "${name}"`),
  ];
  const words = manifest.apis.length || manifest.middleware
    ? nextSays("Statically exporting a Next.js application via `next export` disables API routes and middleware.")
    : "";
  if (leftOut.length) project.warn(`an export has no server, so it leaves out ${leftOut.join(", ")}.${words}`);
}

function mappedPage({ project, manifest }: ExportPlan, path: string, entry: PathMap[string]): ExportedPage | undefined {
  const route = entry?.page === "/index" ? "/" : entry?.page;
  if (manifest.apis.includes(route)) {
    return void project.warn(
      `exportPathMap maps "${path}" to the API route ${route}, which needs a server. It is left out.` +
        nextSays("API Routes cannot be used with an export.", "api-routes-static-export"),
    );
  }
  // Apps of Next.js 9 name the front page so, and the folder `index/` would be a second one.
  if (path === "/index" && route === "/" && manifest.settings.trailingSlash) return;
  if (!Object.hasOwn(manifest.pages, route)) {
    throw mapProblem(project, `maps "${path}" to the page "${route}", which does not exist`);
  }
  const segments = path.split("/").filter(Boolean);
  const at = `/${segments.join("/")}`;
  if (segments.some((segment) => segment === ".." || segment.includes("\\"))) {
    throw mapProblem(project, `has the path "${path}", which leads out of the export's folder`);
  }
  if (at === route || !isDynamicRoute(route)) return { at, target: { route, path: at }, query: entry.query };

  const params = createMatcher([route])(segments.map(decodeLeniently))?.params;
  if (!params) {
    throw mapProblem(
      project,
      `maps "${path}" to the page "${route}", which does not match it`,
      nextSays(`The provided export path '${path}' doesn't match the '${route}' page.`, "export-path-mismatch"),
    );
  }
  return { at, target: { route, path: fillRoute(route, { ...params }), params }, query: entry.query };
}

function refuseServerPage({ project, manifest }: ExportPlan, route: string): void {
  const { kind, fallback } = manifest.pages[route];
  const place = { file: fileOfRoute(project, route) };
  if (kind === "ssr") {
    throw new Problem(
      `${route} cannot be exported, because getServerSideProps needs a server.\nUse getStaticProps, or fetch the data in the browser.` +
        nextSays("pages with `getServerSideProps` can not be exported. See more info here:", "gssp-export"),
      place,
    );
  }
  if (kind === "initial" && !isOwnFile(project.files.pages[route]) && !/^\/(_error|404|500)$/.test(route)) {
    project.warn(
      "in an export, getInitialProps runs in the build with no request, and in the browser when a link is followed.\n" +
        "Use getStaticProps for data that is fixed." +
        nextSays("Detected getInitialProps on a page while running export.", "get-initial-props-export"),
    );
  }
  if (fallback) {
    throw new Problem(
      `${route} cannot be exported, because fallback: ${
        JSON.stringify(fallback)
      } needs a server.\nList every path in getStaticPaths, and return fallback: false.` +
        nextSays(
          "Found pages with `fallback` enabled. Pages with `fallback` enabled in `getStaticPaths` can not be exported.",
          "ssg-fallback-true-export",
        ),
      place,
    );
  }
}

function mapProblem(project: Project, fault: string, words = ""): Problem {
  return new Problem(`exportPathMap ${fault}.${words}`, { file: project.nameOf(project.config.file!) });
}

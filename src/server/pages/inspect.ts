/**
 * What the compiler can learn only by running the app: each page's kind, its config and the paths to prerender.
 * @module
 */
import { productInfo } from "../../page/widgets/sandbox.ts";
import { fillRoute } from "../../shared/routing/fill-route.ts";
import type { Fallback, PageFacts, StaticTarget } from "../../shared/formats/manifest.ts";
import { splitPath } from "../../shared/routing/paths.ts";
import type { Query } from "../../shared/routing/query.ts";
import { createMatcher, segmentsOf } from "../../shared/routing/routes.ts";
import type { Product, Settings } from "../../shared/config/settings.ts";
import type { AppModules } from "../site.ts";
import { loadPage, type PageCode, PageFault } from "./load.ts";
import { nextSays } from "../../shared/next-words.ts";

type ListedPath = string | { params?: Record<string, unknown>; locale?: string };

/** The facts of each page in `routes`, which by default are all of them. */
export async function inspectPages(
  modules: AppModules,
  settings: Settings,
  routes: string[] = Object.keys(modules.routes).filter((route) => !/^\/(_app$|_document$|api(\/|$))/.test(route)),
): Promise<Record<string, PageFacts>> {
  const facts: Record<string, PageFacts> = {};
  for (const route of routes) {
    try {
      facts[route] = await inspect(await loadPage(modules, route), settings);
    } catch (error) {
      throw error instanceof PageFault
        ? error
        : Object.assign(new Error(`${route} failed`, { cause: error }), { route });
    }
  }
  return facts;
}

async function inspect(code: PageCode, settings: Settings): Promise<PageFacts> {
  const { route, kind, config } = code;
  const hydrate = config.hydrate ?? (config.unstable_runtimeJS === false || config.amp === true ? "none" : undefined);
  if (hydrate !== undefined && !["page", "islands", "none", "auto"].includes(hydrate)) {
    throw new PageFault(
      route,
      `config.hydrate is ${JSON.stringify(hydrate)}.\nUse "page", "islands", "none" or "auto".`,
      "hydrate",
    );
  }
  const facts: PageFacts = { kind, config: { hydrate, amp: config.amp }, targets: [] };
  if (kind !== "static" && kind !== "ssg") return facts;
  for (const product of settings.products.length ? settings.products : [undefined]) {
    if (code.getStaticPaths) facts.fallback = await listPaths(code, { settings, product, targets: facts.targets });
    else {
      for (const locale of settings.i18n?.locales ?? [undefined]) {
        facts.targets.push({ route, path: route, locale, product: product?.name });
      }
    }
  }
  if (config.amp === "hybrid") facts.targets = facts.targets.flatMap((target) => [{ ...target, amp: true }, target]);
  return facts;
}

async function listPaths(
  { route, getStaticPaths }: PageCode,
  { settings: { i18n }, product, targets }: { settings: Settings; product?: Product; targets: StaticTarget[] },
): Promise<Fallback> {
  const fault = (reason: string) => new PageFault(route, `getStaticPaths ${reason}`, "getStaticPaths");
  const context = { locales: i18n?.locales, defaultLocale: i18n?.defaultLocale, product: productInfo(product) };
  const { paths, fallback } = await getStaticPaths!(context) as { paths?: ListedPath[]; fallback?: Fallback } ?? {};
  if (!Array.isArray(paths) || (typeof fallback !== "boolean" && fallback !== "blocking")) {
    throw fault('gave no paths or no fallback.\nReturn { paths: [...], fallback: false, true or "blocking" }.');
  }
  const match = createMatcher([route]);
  const seen = new Set<string>();
  for (const listed of paths) {
    let locale: string | undefined;
    let params: Query | undefined;
    if (typeof listed === "string") {
      const segments = splitPath(listed.replace(/%(?![\da-f]{2})/gi, "%25"));
      locale = i18n?.locales.find((name) => name.toLowerCase() === segments[0]?.toLowerCase());
      params = match(segments.slice(locale ? 1 : 0))?.params;
      if (!params) throw fault(`gave the path "${listed}", which is not one of this route's.\nCorrect or remove it.`);
    } else {
      locale = listed?.locale;
      if (listed && !listed.params) refuseLooseParams(route, listed, fault);
      params = paramsOf(route, listed?.params ?? {}, fault);
      if (locale && !i18n?.locales.includes(locale)) {
        throw fault(`gave the locale "${locale}".\nAdd it to i18n.locales.`);
      }
    }
    const target = {
      route,
      path: fillRoute(route, { ...params }),
      params,
      locale: locale ?? i18n?.defaultLocale,
      product: product?.name,
    };
    if (seen.size < seen.add(`${target.locale} ${target.path}`).size) targets.push(target);
  }
  return fallback;
}

/** A common slip is `{ id }` for `{ params: { id } }`. */
function refuseLooseParams(route: string, listed: object, fault: (reason: string) => Error): void {
  const loose = Object.keys(listed).filter((key) => key !== "locale" && key !== "params");
  const required = segmentsOf(route).flatMap(({ kind, names }) => kind === "optional" ? [] : names);
  if (!loose.length || !required.length) return;
  throw fault(
    `gave a path with no params.\nFor each, return { params: { ${
      required.map((name) => `${name}: ...`).join(", ")
    } } }.` +
      nextSays(
        `Additional keys were returned from \`getStaticPaths\`. Keys that need to be moved: ${loose.join(", ")}.`,
      ),
  );
}

function paramsOf(route: string, given: Record<string, unknown>, fault: (reason: string) => Error): Query {
  const params: Query = {};
  for (const { kind, names } of segmentsOf(route)) {
    for (const name of names) {
      const value = given[name];
      const isList = kind === "rest" || kind === "optional";
      const words = () =>
        nextSays(
          `A required parameter (${name}) was not provided as ${isList ? "an array" : "a string"} ` +
            `received ${typeof value} in getStaticPaths for ${route}`,
        );
      if (kind === "optional" && !(name in given)) {
        console.warn(
          `warning: ${route}: getStaticPaths left out "${name}", so it is taken as empty.\nGive [].${words()}`,
        );
      }
      if (kind === "optional" && (!value || (Array.isArray(value) && !value.length))) continue;
      if (isList ? !Array.isArray(value) : typeof value !== "string") {
        const wanted = isList ? "an array of strings" : "a string";
        throw fault(
          `gave ${
            JSON.stringify(value)
          } for the param "${name}".\nGive ${wanted} in each { params: { ${name} } }.${words()}`,
        );
      }
      params[name] = isList ? (value as unknown[]).map(String) : value as string;
    }
  }
  return params;
}

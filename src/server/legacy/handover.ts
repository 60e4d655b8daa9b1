/**
 * A request that a custom server hands over, with its own `req` and `res` and perhaps the page that it has chosen.
 * @module
 */
import { setRuntimeConfig } from "../../shared/config/runtime-config.ts";
import { fillRoute } from "../../shared/routing/fill-route.ts";
import { formatQuery } from "../../shared/routing/format-query.ts";
import type { Query } from "../../shared/routing/query.ts";
import { createMatcher, isDynamicRoute } from "../../shared/routing/routes.ts";
import { serveError } from "../pages/serve.ts";
import { createPipeline, runSteps } from "../pipeline.ts";
import { pickProduct } from "../request/products.ts";
import { fullPath, readUrl, rewriteTo } from "../request/url.ts";
import { createVisit } from "../request/visit.ts";
import { createRouter } from "../router.ts";
import type { Connection, Site, Step, Visit } from "../site.ts";
import { borrowExchange } from "./exchange.ts";
import type { Handover, ServerOverrides } from "./handover-types.ts";

interface Adapted {
  site: Site;
  steps: Step[];
  route: Step;
  overrides: ServerOverrides;
}

const adapted = new WeakMap<Site, Adapted>();

/** Answers in the place of `site.fetch`. */
export function serveHandover(original: Site, request: Request, connection: Connection): Response | Promise<Response> {
  const handover = connection.handover!;
  const { overrides, assetPrefix, url, page, failure } = handover;
  if (adapted.get(original)?.overrides !== overrides) adapted.set(original, adapt(original, overrides));
  const { site, steps, route } = adapted.get(original)!;
  const visit = createVisit(
    assetPrefix === undefined ? site : withSettings(site, { assetPrefix }),
    request,
    connection,
  );
  visit.exchange = borrowExchange(visit, handover);

  if (failure) return runSteps([locate, () => serveError(visit, failure.status, failure.error)], visit);
  if (page) return runSteps([locate, () => moveToPage(visit, page), route], visit);
  if (!url) return runSteps(steps, visit);
  return runSteps([locate, () => moveTo(visit, url.pathname, url.query), ...steps.slice(1)], visit);
}

function adapt(original: Site, overrides: ServerOverrides): Adapted {
  const { rules } = original.manifest.settings;
  const { hidePages = rules.hidePages, runtimeConfig, quiet } = overrides;
  const site = withSettings(original, { rules: { ...rules, hidePages } });
  if (runtimeConfig) setRuntimeConfig(site.runtimeConfig = runtimeConfig);
  if (quiet && !__SKERRY__.dev) site.report = () => {};
  return { site, overrides, steps: createPipeline(site.manifest), route: createRouter(site.manifest).any };
}

function withSettings(site: Site, changes: Partial<Site["manifest"]["settings"]>): Site {
  return { ...site, manifest: { ...site.manifest, settings: { ...site.manifest.settings, ...changes } } };
}

// The server has accepted this URL, so a redirect to its proper spelling is not sent.
function locate(visit: Visit): ReturnType<Step> {
  readUrl(visit);
  const { products } = visit.site.manifest.settings;
  return products.length ? pickProduct(products)(visit) : undefined;
}

function moveToPage(visit: Visit, { pathname, query = visit.query }: NonNullable<Handover["page"]>): undefined {
  const { pages, apis } = visit.site.manifest;
  let path = pathname === "/index" && !pages[pathname] ? "/" : pathname.replace(/^\/?/, "/");
  if (isDynamicRoute(path) && (Object.hasOwn(pages, path) || apis.includes(path))) {
    path = fillRoute(path, { ...query, ...createMatcher([path])(visit.segments)?.params });
  }
  visit.outside = false;
  moveTo(visit, fullPath(visit, path, "unless-default"), query);
}

function moveTo(visit: Visit, pathname: string, query: Query): undefined {
  rewriteTo(visit, pathname, formatQuery(query));
  // Servers pass whole objects this way, which a query string could not hold.
  visit.query = { ...query };
}

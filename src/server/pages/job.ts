/**
 * One page to render, for a visitor or for the cache.
 * @module
 */
import { isLocaleDomain } from "../../page/router/domains.ts";
import { routerMethods } from "../../page/router/make-router.ts";
import type { NextRouter } from "../../page/router/types.ts";
import type { PageRoute } from "../../shared/formats/manifest.ts";
import type { Query } from "../../shared/routing/query.ts";
import type { RouteMatch } from "../../shared/routing/routes.ts";
import type { Product } from "../../shared/config/settings.ts";
import { readPreview } from "../preview.ts";
import { hostnameOf } from "../request/visit.ts";
import type { Site, Visit } from "../site.ts";
import { loadPage, type PageCode } from "./load.ts";

/** A page's code, with what the build knows about it. */
export interface Page extends PageCode {
  built: PageRoute;
}

/** Everything that data functions, the renderer and the document are told. */
export interface Job {
  site: Site;
  page: Page;
  router: NextRouter;
  params: Query | undefined;
  product: Product | undefined;
  /** Absent when the result will be cached or exported. */
  visit: Visit | undefined;
  preview: { data: unknown } | undefined;
  /** The status so far. A data function may change it through `res`. */
  status: number;
  /** What an error page is about. */
  error?: unknown;
  reason?: "build" | "stale" | "on-demand";
  exported?: boolean;
  /** Whether this is the AMP version of a hybrid page. */
  amp?: boolean;
}

const pages = new WeakMap<PageRoute, Page>();

/** A page of the site. It is a promise only until the page has been loaded once. */
export function pageOf(site: Site, route: string): Page | Promise<Page> {
  const built = site.manifest.pages[route];
  return pages.get(built) ?? loadPage(site.modules, route).then((code) => {
    const page = { ...code, built };
    pages.set(built, page);
    return page;
  });
}

/** The job of rendering a page for one visitor. */
export function visitJob(visit: Visit, page: Page, { params }: Pick<RouteMatch, "params">): Job {
  const { site, locale, defaultLocale, asPath, product } = visit;
  const preview = readPreview(visit);
  // A page that is static for everybody else sees no query string here either.
  const query = page.kind === "ssg" ? { ...params } : params ? { ...visit.query, ...params } : visit.query;
  const { route } = page;
  const router = routerAt({ pathname: route, query, asPath, locale, defaultLocale, isPreview: !!preview });
  if (__SKERRY__.i18n) router.isLocaleDomain = isLocaleDomain(hostnameOf(visit));
  return { site, page, router, params, product, visit, preview, status: visit.status ?? 200 };
}

/** A document, with the headers that belong to it. */
export interface Rendered {
  body: string | ReadableStream<Uint8Array>;
  headers?: Record<string, string>;
  /** Whether a widget failed. */
  degraded: boolean;
}

// One literal, since V8 takes a tenth of a small request to spread an object of this size.
function routerAt(
  place: Pick<NextRouter, "pathname" | "query" | "asPath" | "locale" | "defaultLocale" | "isPreview">,
): NextRouter {
  const { basePath, locales, domainLocales, events, push, replace, prefetch, back, forward, reload, beforePopState } =
    routerMethods;
  const { pathname, query, asPath, locale, defaultLocale, isPreview } = place;
  return {
    basePath,
    locales,
    domainLocales,
    events,
    push,
    replace,
    prefetch,
    back,
    forward,
    reload,
    beforePopState,
    pathname,
    route: pathname,
    query,
    asPath,
    locale,
    defaultLocale,
    isPreview,
    isReady: true,
    isFallback: false,
    isLocaleDomain: false,
  };
}

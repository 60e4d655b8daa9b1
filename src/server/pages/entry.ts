/**
 * Renders a page with no visitor: for the build, for the cache and for an export.
 * @module
 */
import { makeRouter } from "../../page/router/make-router.ts";
import type { PageEntry, StaticTarget } from "../../shared/formats/manifest.ts";
import type { Query } from "../../shared/routing/query.ts";
import { isDynamicRoute } from "../../shared/routing/routes.ts";
import { safeLocation } from "../response/location.ts";
import type { Site } from "../site.ts";
import { encodeResult, loadData } from "./data.ts";
import { renderDocument } from "./document.ts";
import { type Job, pageOf } from "./job.ts";

/** Why and how an entry is rendered. */
export interface EntryOptions {
  reason?: Job["reason"];
  /** Render the shell of a `fallback: true` route, without its props. */
  isFallback?: boolean;
  /** For an export, where `exportPathMap` may give a page a query. */
  exported?: { query?: Query };
}

/** Renders a page's HTML and data together. */
export async function renderEntry(site: Site, target: StaticTarget, options: EntryOptions = {}): Promise<PageEntry> {
  const renderedAt = Date.now();
  const { i18n, products, trailingSlash } = site.manifest.settings;
  const { route, path, params, locale = i18n?.defaultLocale } = target;
  const { isFallback = false, exported, reason } = options;
  const page = await pageOf(site, route);
  const home = i18n?.domains?.find((domain) => domain.defaultLocale === locale || domain.locales?.includes(locale!));
  const router = makeRouter({
    pathname: route,
    query: isFallback ? {} : { ...exported?.query, ...params, ...target.amp && { amp: "1" } },
    asPath: trailingSlash && !/\/$|\.[^/]+$/.test(path) ? `${path}/` : path,
    locale,
    defaultLocale: (home ?? i18n)?.defaultLocale,
    isLocaleDomain: !!home,
    isReady: page.kind === "initial",
    isFallback,
    isPreview: false,
  });
  const job: Job = {
    site,
    page,
    router,
    params: isDynamicRoute(route) ? params ?? {} : undefined,
    product: products.find(({ name }) => name === target.product) ?? products[0],
    visit: undefined,
    preview: undefined,
    status: route === "/404" || route === "/_error" ? 404 : route === "/500" ? 500 : 200,
    reason,
    exported: !!exported,
    amp: target.amp,
  };

  const result = await loadData(job);
  const entry: PageEntry = {
    status: 200,
    html: "",
    data: "{}",
    headers: {},
    revalidate: result.revalidate ?? false,
    renderedAt,
  };
  if (result.redirect) {
    const location = safeLocation(result.redirect.location);
    return {
      ...entry,
      status: result.redirect.status,
      headers: { location },
      data: JSON.stringify({ __redirect: location }),
    };
  }
  if (!result.props) return { ...entry, status: 404, data: '{"notFound":true}' };
  const { body, headers = {}, degraded } = await renderDocument(job, result);
  if (page.built.mode === "page" && page.kind === "ssg") entry.data = encodeResult(result, job);
  return { ...entry, html: body as string, headers, degraded: degraded || undefined };
}

/**
 * Finds which static page a path names.
 * @module
 */
import { fillRoute } from "../../shared/routing/fill-route.ts";
import type { Manifest, StaticTarget } from "../../shared/formats/manifest.ts";
import { createMatcher, type RouteMatch, sortRoutes } from "../../shared/routing/routes.ts";
import type { Visit } from "../site.ts";

type Matcher = ReturnType<typeof createMatcher>;

/** A path with no character that has two spellings. */
const PLAIN_PATH = /^[\w./-]*$/;

const matchers = new WeakMap<Manifest, Map<string, Matcher>>();

/** The page that a match names for this visitor. A dynamic route with no data function is one page. */
export function targetOf(
  visit: Pick<Visit, "site" | "path" | "locale" | "product"> & Partial<Pick<Visit, "query">>,
  match: RouteMatch,
): StaticTarget {
  const { route } = match;
  const params = match.params && visit.site.manifest.pages[route].kind === "ssg" ? match.params : undefined;
  const path = !params ? route : PLAIN_PATH.test(visit.path) ? visit.path : fillRoute(route, { ...params });
  const amp = !!visit.query?.amp && visit.site.manifest.pages[route].amp === "hybrid";
  return { route, path, params, locale: visit.locale, product: visit.product?.name, amp };
}

/** Matches a path against the pages that rank below the route `after`, or against all pages. */
export function matchPage(manifest: Manifest, segments: string[], after = ""): RouteMatch | undefined {
  const known = matchers.get(manifest) ?? new Map<string, Matcher>();
  matchers.set(manifest, known);
  if (!known.has(after)) {
    const routes = sortRoutes(Object.keys(manifest.pages).filter((route) => route !== "/_error"));
    known.set(after, createMatcher(routes.slice(routes.indexOf(after) + 1)));
  }
  return known.get(after)!(segments);
}

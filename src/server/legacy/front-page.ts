/**
 * Before Next.js 10 the front page also answered at `/index`. With middleware and locales, one that has a data
 * function still does.
 * @module
 */
import type { Manifest } from "../../shared/formats/manifest.ts";
import { traitsOf } from "../../shared/legacy/traits.ts";
import { createMatcher } from "../../shared/routing/routes.ts";
import type { Visit } from "../site.ts";

/** Whether the app's front page answers there. */
export function takesIndex({ pages, middleware, settings }: Manifest): boolean {
  if (traitsOf(settings.nextVersion).indexIsFrontPage) return !pages["/index"];
  return !!middleware && !!settings.i18n && ["ssg", "ssr"].includes(pages["/"]?.kind) &&
    !createMatcher(Object.keys(pages))(["index"]);
}

/** The step for such an app. */
export function indexIsFrontPage(visit: Visit): undefined {
  if (visit.path === "/index") Object.assign(visit, { path: "/", spelling: "/", segments: [] });
}

/**
 * Before Next.js 10 the front page also answered at `/index`.
 * @module
 */
import type { Manifest } from "../../shared/formats/manifest.ts";
import { traitsOf } from "../../shared/legacy/traits.ts";
import type { Visit } from "../site.ts";

/** Whether the app's front page answers there. */
export function takesIndex({ pages, settings }: Manifest): boolean {
  return traitsOf(settings.nextVersion).indexIsFrontPage && !pages["/index"];
}

/** The step for such an app. */
export function indexIsFrontPage(visit: Visit): undefined {
  if (visit.path === "/index") Object.assign(visit, { path: "/", spelling: "/", segments: [] });
}

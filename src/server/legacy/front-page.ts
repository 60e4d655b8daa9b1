/**
 * Before Next.js 10 the front page also answered at `/index`.
 * @module
 */
import type { Visit } from "../site.ts";

/** The step for an old app that has no page of that name. */
export function indexIsFrontPage(visit: Visit): undefined {
  if (visit.path === "/index") Object.assign(visit, { path: "/", spelling: "/", segments: [] });
}

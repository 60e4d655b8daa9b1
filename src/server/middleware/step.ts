/**
 * Decides whether middleware sees a visit. Nothing but the path and the app's own matchers has a say.
 * @module
 */
import type { MiddlewareMatcher } from "../../shared/routing/rules.ts";
import { matcherFor } from "../rules/match.ts";
import type { Step, Visit } from "../site.ts";
import { pathWithSlash } from "../request/url.ts";

/**
 * The step that runs middleware where one of these matchers applies. Like the router, they tell case apart, unless the
 * path is about to be rewritten: later rules, and other servers, may not.
 */
export function guardWith(matchers: MiddlewareMatcher[], willBeRewritten?: (visit: Visit) => boolean): Step {
  const exact = matchers.map((matcher) => matcherFor(matcher, true, true));
  const loose = [...exact, ...matchers.map((matcher) => matcherFor(matcher, false, true))];
  let run: Promise<Step> | undefined;
  return (visit) => {
    const list = willBeRewritten?.(visit) ? loose : exact;
    if (!spellings(visit).some((path) => list.some((match) => match(visit, path)))) return;
    run ??= import("./run.ts").then(({ runMiddleware }) => runMiddleware);
    return run.then((step) => step(visit));
  };
}

/** A matcher may be written with escapes or without, and any way of reading the path is enough to be guarded. */
function spellings(visit: Visit): string[] {
  const { path, spelling, segments } = visit;
  // In Next.js a matcher for the front page takes this too.
  if (path === "/index") return [path, pathWithSlash(visit), spelling, "/"];
  if (path === spelling && !path.includes("%")) return [path];
  return [path, pathWithSlash(visit), spelling, `/${segments.join("/")}`];
}

/**
 * Finds the file, API route or page at a visit's path, and hands the visit to it.
 * @module
 */
import type { Manifest } from "../shared/formats/manifest.ts";
import { isUnder, withPrefix } from "../shared/routing/paths.ts";
import { createMatcher, type RouteMatch } from "../shared/routing/routes.ts";
import { createApiRunner } from "./api/serve.ts";
import { isTurnedAway } from "./cache/serve.ts";
import { findFile, serveFile } from "./files/serve.ts";
import { serveImage } from "./image/serve.ts";
import { serveError, servePage } from "./pages/serve.ts";
import { safeLocation } from "./response/location.ts";
import { respondPlainly } from "./response/respond.ts";
import type { Outcome, Step, Visit } from "./site.ts";
import { isRead, responseHeadersOf } from "./request/visit.ts";

/** Two steps, because `afterFiles` rewrites stand between fixed and dynamic routes. */
export interface Router {
  /** Serves files, and routes without params. */
  fixed: Step;
  /** Serves files and all routes. */
  any: Step;
  /** Whether one of the two is sure to answer: `any` if `dynamic`, else `fixed`. */
  serves(visit: Visit, dynamic: boolean): boolean;
}

/** Paths that show an error page, and that no dynamic route may take. */
const RESERVED = ["/404", "/_app", "/_document", "/_error"];

/** The router for a build. */
export function createRouter({ pages, apis, settings }: Manifest): Router {
  const statuses = new Map(RESERVED.map((route) => [route, 404])).set("/500", 500);
  const apiRoutes = new Set(apis);
  const matchRoute = createMatcher([...new Set([...Object.keys(pages), ...apis, ...RESERVED])]);
  const defaultLocales = [settings.i18n, ...settings.i18n?.domains ?? []].map((place) => place?.defaultLocale);
  const runApi = createApiRunner();

  function serve(visit: Visit, dynamic: boolean): Outcome {
    if (visit.outside) return;
    if (visit.connection.onlyTunnels) return serves(visit, dynamic) ? plainNotFound(visit) : undefined;
    // Files and API routes have no locale, though a rewrite may name one on its way to them.
    const localised = visit.localeInPath && !visit.rewritten;
    const file = localised && !defaultLocales.includes(visit.locale) ? undefined : findFile(visit);
    if (file) {
      if (visit.isData) return plainNotFound(visit);
      if (isRead(visit.request.method)) return serveFile(visit, file);
      return respondPlainly(visit, 405, "Method Not Allowed", { allow: "GET, HEAD" });
    }
    // Matchers commonly leave `/_next` unguarded, so no catch-all route may answer there.
    if (visit.segments[0] === "_next") return visit.path === "/_next/image" ? serveImage(visit) : undefined;
    if (settings.rules.hidePages && !visit.rewritten) return;

    const match = matchRoute(visit.segments);
    if (!match || (match.params && !dynamic) || (localised && isUnder(visit.path, "/api"))) return;
    visit.route = match.route;
    if (visit.connection.notes) visit.connection.notes.route = match.route;
    if (apiRoutes.has(match.route)) return visit.isData ? plainNotFound(visit) : runApi(visit, match);
    const status = statuses.get(match.route);
    // An error page's own props are data like any other, which the browser needs in order to show it.
    const wantsProps = visit.isData && !visit.rewritten && pages[match.route]?.kind === "ssg";
    if (status && !wantsProps) return serveError(visit, status);
    // A path that `getStaticPaths` left out still has a chance with the fallback rewrites.
    if (settings.rules.fallback.length && pages[match.route].kind === "ssg" && isTurnedAway(visit, match)) return;
    return showPage(visit, match);
  }

  function serves(visit: Visit, dynamic: boolean): boolean {
    if (visit.outside || settings.rules.hidePages) return false;
    if (!visit.localeInPath && findFile(visit)) return true;
    const match = matchRoute(visit.segments);
    if (!match || visit.segments[0] === "_next" || (visit.localeInPath && isUnder(visit.path, "/api"))) return false;
    return !match.params || dynamic && (pages[match.route]?.kind !== "ssg" || !isTurnedAway(visit, match));
  }

  return { fixed: (visit) => serve(visit, false), any: (visit) => serve(visit, true), serves };
}

/** The answer when no step had one. */
export function notFound(visit: Visit): Response | Promise<Response> {
  const isPlain = visit.segments[0] === "_next" && !__SKERRY__.traits.missingAssetShowsPage;
  return isPlain || visit.connection.onlyTunnels ? plainNotFound(visit) : serveError(visit, 404);
}

/** A 404 that is no page. Given to a data request, it makes the browser load the document instead. */
function plainNotFound(visit: Visit): Response | Promise<Response> {
  return respondPlainly(visit, 404, "Not Found");
}

function showPage(visit: Visit, match: RouteMatch): Outcome {
  if (visit.rewritten && visit.isData) {
    responseHeadersOf(visit).set("x-nextjs-rewrite", visit.path + visit.search);
    responseHeadersOf(visit).set(
      "x-nextjs-matched-path",
      safeLocation(withPrefix(visit.locale ? `/${visit.locale}` : "", match.route)),
    );
  }
  return servePage(visit, match);
}

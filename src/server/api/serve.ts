/**
 * Loads API routes, tells their style from their exports, and runs them.
 * @module
 */
import type { HandlerKind } from "../../shared/formats/manifest.ts";
import type { RouteMatch } from "../../shared/routing/routes.ts";
import type { Visit } from "../site.ts";
import { failed } from "./failure.ts";
import { nodeRoute } from "./node.ts";
import type { ApiConfig, ApiRoute } from "./types.ts";

/** Returns a function that runs the routes of one site, and keeps each once it is loaded. */
export function createApiRunner(): ApiRoute {
  const routes = new Map<string, ApiRoute>();
  async function loadAndRun(visit: Visit, match: RouteMatch): Promise<Response> {
    const { modules, manifest } = visit.site;
    const { route } = match;
    try {
      routes.set(route, await routeOf(await modules.routes[route](), route, manifest.handlers?.[route]));
    } catch (error) {
      return failed(visit, error);
    }
    return routes.get(match.route)!(visit, match);
  }
  return (visit, match) => {
    const run = routes.get(match.route) ?? loadAndRun;
    const { tracer } = visit.site;
    return tracer ? tracer.span("api", match.route, () => run(visit, match), {}) : run(visit, match);
  };
}

async function routeOf(module: Record<string, unknown>, route: string, kind?: HandlerKind): Promise<ApiRoute> {
  // A CommonJS module's exports arrive as its default export.
  const inner = module.default as Record<string, unknown> | undefined;
  const exports = inner?.__esModule ? inner : module;
  if (kind) return (await import("./web.ts")).handlerRoute(exports, route, kind);
  const config = (exports.config ?? inner?.config ?? {}) as ApiConfig;
  const isEdge = /edge$/.test(String(config.runtime ?? exports.runtime));
  const handler = await exports.default;
  if (typeof handler === "function" && !isEdge) {
    return nodeRoute(handler as Parameters<typeof nodeRoute>[0], config, route);
  }
  return (await import("./web.ts")).webRoute(exports, route);
}

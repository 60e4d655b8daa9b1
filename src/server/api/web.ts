/**
 * Runs API routes that turn a `Request` into a `Response`: edge handlers, exports named for methods, and Hono apps.
 * @module
 */
import { NextFetchEvent } from "../../page/server/event.ts";
import type { HandlerKind } from "../../shared/formats/manifest.ts";
import { nextSays } from "../../shared/next-words.ts";
import { formatQuery } from "../../shared/routing/format-query.ts";
import type { RouteMatch } from "../../shared/routing/routes.ts";
import { relayable } from "../proxy.ts";
import { bodyOf, copyRequest, createNextRequest, ownOrigin, relativeTo, waitUntilFor } from "../request/web-request.ts";
import { relay, respond, respondPlainly } from "../response/respond.ts";
import type { Visit } from "../site.ts";
import { failed } from "./failure.ts";
import { metadataHandler } from "./metadata.ts";
import { runInScope } from "./scope.ts";
import type { ApiRoute } from "./types.ts";

type Handler = (...args: unknown[]) => unknown;
type Call = (visit: Visit, match: RouteMatch) => unknown;

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** The route for a module in one of the three styles. */
export function webRoute(exports: Record<string, unknown>, route: string): ApiRoute {
  const main = exports.default as Handler | { fetch?: Handler } | undefined;
  if (typeof main === "function") return routeFor(edgeCall(main));
  if (typeof main?.fetch === "function") return routeFor(appCall(main.fetch.bind(main)));

  return routeByMethod(exports, route);
}

/** The route for a file of `app/`. */
export function handlerRoute(exports: Record<string, unknown>, route: string, kind: HandlerKind): ApiRoute {
  return routeByMethod(kind === "route" ? exports : { GET: metadataHandler(kind, exports) }, route, runInScope);
}

function routeByMethod(exports: Record<string, unknown>, route: string, run?: typeof runInScope): ApiRoute {
  const handlers = new Map<string, ApiRoute>();
  for (const method of METHODS) {
    const handler = exports[method] ?? (method === "HEAD" && exports.GET);
    if (typeof handler === "function") handlers.set(method, routeFor(methodCall(handler as Handler, run)));
  }
  if (!handlers.size) {
    throw new TypeError(
      `${route}: the API route exports no handler.\nExport a function or a Hono app as the default, or GET, POST...`,
    );
  }
  const allow = [...new Set([...handlers.keys(), "OPTIONS"])].join(", ");
  return (visit, match) => {
    const handler = handlers.get(visit.request.method);
    if (handler) return handler(visit, match);
    if (visit.request.method === "OPTIONS") return respond(visit, { status: 204, headers: { allow }, body: null });
    return respondPlainly(visit, 405, "Method Not Allowed", { allow });
  };
}

/** Next.js gives an edge handler its params in the query string. */
function edgeCall(handler: Handler): Call {
  return (visit, { params }) => {
    const search = params ? formatQuery({ ...visit.query, ...params }) : visit.search;
    return handler(createNextRequest(visit, bodyOf(visit.request), search), new NextFetchEvent(waitUntilFor(visit)));
  };
}

/** Params can be read at once or awaited, as in the route handlers of old and new Next.js. */
function methodCall(handler: Handler, run?: typeof runInScope): Call {
  return (visit, { params = {} }) => {
    const { then: _, catch: __, finally: ___, ...plain } = params;
    const context = { params: Object.assign(Promise.resolve(params), plain), waitUntil: waitUntilFor(visit) };
    const request = createNextRequest(visit, bodyOf(visit.request));
    return run ? run(visit, request, () => handler(request, context)) : handler(request, context);
  };
}

/** An app routes by path, so it sees the one that matched, whatever the base path is. */
function appCall(fetch: Handler): Call {
  return (visit) => {
    const request = copyRequest(visit.request, { url: ownOrigin(visit) + visit.path + visit.search });
    return fetch(request, visit.connection.env ?? {}, { waitUntil: waitUntilFor(visit), passThroughOnException() {} });
  };
}

function routeFor(call: Call): ApiRoute {
  return async (visit, match) => {
    try {
      const response = await call(visit, match);
      if (!(response instanceof Response)) {
        throw new TypeError(
          `${match.route}: the handler did not return a Response.\nReturn one on every path.` +
            nextSays("Expected an instance of Response to be returned"),
        );
      }
      const headers = relayable(visit, response);
      const location = headers.get("location");
      if (location) headers.set("location", relativeTo(ownOrigin(visit), location));
      return await relay(visit, response, headers);
    } catch (error) {
      return failed(visit, error);
    }
  };
}

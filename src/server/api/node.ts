/**
 * Runs API routes written as `(req, res) => ...`.
 * @module
 */
import type { NextApiHandler, NextApiRequest, NextApiResponse } from "../../page/server/api-types.ts";
import type { RouteMatch } from "../../shared/routing/routes.ts";
import { exchangeOf } from "../request/exchange.ts";
import { LIMITS } from "../request/limits.ts";
import { isRead } from "../request/visit.ts";
import type { Visit } from "../site.ts";
import { parseBody, parseSize } from "./body.ts";
import { failed } from "./failure.ts";
import type { ApiConfig, ApiRoute } from "./types.ts";
import { sizeWatcher, stallWatcher } from "./warnings.ts";

/** A handler, with what its config asks of each answer. */
interface Code {
  handler: NextApiHandler;
  onSize?(size: number): void;
  answersLater?: boolean;
}

/** The route for a handler. One that answers a GET at once runs without any promise. */
export function nodeRoute(handler: NextApiHandler, config: ApiConfig, route: string): ApiRoute {
  const code: Code = { handler, onSize: sizeWatcher(route, config), answersLater: config.api?.externalResolver };
  const parser = config.api?.bodyParser ?? true;
  if (parser === false) return (visit, match) => run(code, visit, match, undefined);
  const limit = parseSize((parser !== true && parser.sizeLimit) || LIMITS.body);
  return (visit, match) => {
    if (isRead(visit.request.method)) return run(code, visit, match, "");
    return parseBody(visit.request, limit).then((body) => run(code, visit, match, body), (e) => failed(visit, e));
  };
}

function run(code: Code, visit: Visit, match: RouteMatch, body: unknown): Response | Promise<Response> {
  const exchange = exchangeOf(visit);
  const req = exchange.req as NextApiRequest;
  const res = exchange.res as NextApiResponse & Pick<Code, "onSize">;
  res.onSize = code.onSize;
  req.query = match.params ? { ...visit.query, ...match.params } : visit.query;
  if (body !== undefined) req.body = body;

  let answer: ((response: Response | Promise<Response>) => void) | undefined;
  let early: Response | Promise<Response> | undefined;
  let settled: Promise<unknown> | undefined;
  // Assigned straight to the property, V8 would make this in its old generation, and keep the whole request there.
  const onResponse = (response: Response | Promise<Response>) => {
    if (settled && sendsEvents(res)) visit.connection.drain?.excuse(settled);
    if (answer) answer(response);
    else early = response;
  };
  exchange.onResponse = onResponse;

  function fail(error: unknown): void {
    if (!res.headersSent) return void onResponse(failed(visit, error));
    visit.site.report(error, visit);
    // The head has gone, so a broken connection is the only way left to say that the body is not whole.
    if (!res.writableEnded) res.destroy();
  }

  try {
    const { handler, answersLater } = code;
    const ended = __SKERRY__.dev && !answersLater && stallWatcher(match.route, res);
    const result = handler(req, res);
    if (ended) Promise.resolve(result).then(ended, () => {});
    if (result instanceof Promise) {
      settled = result.then((value) => value instanceof Response && fail(returnedResponse(match)), fail);
      if (!early || !sendsEvents(res) || !visit.connection.drain) visit.connection.waitUntil?.(settled);
    } else if (result instanceof Response) fail(returnedResponse(match));
  } catch (error) {
    fail(error);
  }
  return early ?? new Promise((resolve) => answer = resolve);
}

/** The handler of an event stream commonly loops for ever, and a shutdown must not wait for that. */
function sendsEvents(res: NextApiResponse): boolean {
  return !!res.getHeader("content-type")?.toString().startsWith("text/event-stream");
}

function returnedResponse({ route }: RouteMatch): Error {
  return new TypeError(
    `${route}: a (req, res) handler returned a Response, which is never sent.\n` +
      'Answer through res, or export GET, POST... instead, or set config.runtime to "edge".',
  );
}

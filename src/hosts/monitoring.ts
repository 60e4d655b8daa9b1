/**
 * The request log and the health check. Each wraps the handler, so neither costs anything while it is off.
 * @module
 */
import type { Connection } from "../server/site.ts";
import type { OpenedBuild } from "../shared/formats/build.ts";
import type { Handler } from "./listen/listener.ts";

/** Processes that share a pipe write whole lines only up to 4 KB. */
const MAX_PATH = 1000;

/** Prints a line when the head of each response is ready. */
export function withLog(handler: Handler, format: "json" | "text"): Handler {
  return (request, connection) => {
    const began = performance.now();
    const { method } = request;
    const path = pathOf(request).slice(0, MAX_PATH).replace(/[^!-~]/g, percentEncoded);
    const notes: Connection["notes"] = connection.notes = {};
    function log(response: Response): Response {
      const { status } = response;
      const { route = null, cache = null, traceId } = notes!;
      const time = new Date().toISOString();
      const ms = Math.round((performance.now() - began) * 10) / 10;
      const line = format === "json"
        ? JSON.stringify({ time, method, path, route, status, ms, cache, traceId })
        : `${time} ${method} ${path} ${status} ${ms}ms route=${route ?? "-"} cache=${cache ?? "-"}` +
          (traceId ? ` trace=${traceId}` : "");
      process.stdout.write(`${line}\n`);
      return response;
    }
    const response = handler(request, connection);
    return response instanceof Promise ? response.then(log) : log(response);
  };
}

/** Answers at `path` ahead of the app. A failing store is reported but is no failure, since pages are still served. */
export function withHealth(
  handler: Handler,
  path: string,
  state: { build: OpenedBuild; isStopping: boolean },
): Handler {
  return (request, connection) => {
    if (!request.url.includes(path) || pathOf(request) !== path) return handler(request, connection);
    const { method } = request;
    if (method !== "GET" && method !== "HEAD") {
      return new Response(null, { status: 405, headers: { allow: "GET, HEAD" } });
    }
    const body = JSON.stringify({ status: state.isStopping ? "draining" : "ok", ...state.build.health?.() });
    const headers = {
      "content-type": "application/json",
      "content-length": `${Buffer.byteLength(body)}`,
      "cache-control": "no-store",
      ...connection.drain?.began && { connection: "close" },
    };
    return new Response(method === "HEAD" ? null : body, { status: state.isStopping ? 503 : 200, headers });
  };
}

function pathOf({ url }: Request): string {
  return /^\w+:\/\/[^/?#]*([^?#]*)/.exec(url)?.[1] || "/";
}

function percentEncoded(character: string): string {
  return Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&");
}

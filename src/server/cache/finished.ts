/**
 * Keeps the finished responses of the static pages in demand, on a runtime that copies one faster than it makes one.
 * @module
 */
import { acceptedEncoding } from "../response/encoding.ts";
import type { Reply } from "../response/reply.ts";
import { respond } from "../response/respond.ts";
import type { Visit } from "../site.ts";

/** Each holds its own copy of the body. Past this many bytes, all are dropped and those still in demand come back. */
const MOST_BYTES = 4 * 2 ** 20;

let finished = new WeakMap<Reply, Record<string, Response | undefined>>();
let bytes = 0;

/** What `respond` gives for a reply that outlives the visit. */
export function respondAgain(visit: Visit, reply: Reply): Response | Promise<Response> {
  const { request } = visit;
  // Anything else that could shape the response rules a copy out.
  const isPlain = visit.site.host.copiesResponses && !visit.responseHeaders && !visit.exchange &&
    request.method === "GET" && !visit.connection.drain?.began && !request.headers.has("if-none-match") &&
    !request.headers.has("if-match");
  if (!isPlain) return respond(visit, reply);

  const form = acceptedEncoding(request) ?? "plain";
  const known = finished.get(reply)?.[form];
  if (known) return known.clone();
  const response = respond(visit, reply);
  const size = (reply.body as Uint8Array).length;
  if (response instanceof Promise || size > MOST_BYTES / 16) return response;
  if ((bytes += size) > MOST_BYTES) [finished, bytes] = [new WeakMap(), size];
  finished.set(reply, { ...finished.get(reply), [form]: response });
  return response.clone();
}

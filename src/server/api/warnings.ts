/**
 * What Next.js warns of in an API route. Each is a mistake that would otherwise go unnoticed.
 * @module
 */
import type { ServerResponse } from "node:http";
import { nextSays } from "../../shared/next-words.ts";
import { bytesIn } from "./body.ts";
import type { ApiConfig } from "./types.ts";

const MEGABYTE = 2 ** 20;

/** Gives a function that warns, once, when the route has answered with more bytes than `responseLimit`. */
export function sizeWatcher(route: string, { api }: ApiConfig): ((bytes: number) => void) | undefined {
  if (api?.responseLimit === false) return;
  let limit = bytesIn(api?.responseLimit) ?? 4 * MEGABYTE;
  return (bytes) => {
    if (bytes < limit) return;
    const size = `${Number((limit / MEGABYTE).toFixed(2))}MB`;
    limit = Infinity;
    console.warn(
      `warning: ${route} answered with over ${size}, which some hosts refuse.\n` +
        "Send less, or set config.api.responseLimit to a size or to false." +
        nextSays(`API response for ${route} exceeds ${size}. API Routes are meant to respond quickly.`),
    );
  };
}

/** In development, warns if the handler has ended and nothing is set to answer. Call it before the handler. */
export function stallWatcher(route: string, res: ServerResponse): () => void {
  let isPiped = false;
  res.once("pipe", () => isPiped = true);
  return () => {
    if (isPiped || res.headersSent || res.writableEnded) return;
    console.warn(
      `warning: ${route}: the handler ended before it answered.\n` +
        "Await its work, or set config.api.externalResolver to true if other code answers." +
        nextSays(`API resolved without sending a response for ${route}, this may result in stalled requests.`),
    );
  };
}

/** Warns of a body that its status forbids. */
export function warnOfDroppedBody(route: string | undefined, status: number): void {
  console.warn(
    `warning: ${route}: the status ${status} has no body, so this one is dropped.\nSend 200, or call res.end().` +
      nextSays(`A body was attempted to be set with a ${status} statusCode`),
  );
}

/**
 * What an API route answers when it fails.
 * @module
 */
import { ApiError } from "../../page/server/api-error.ts";
import { Refusal } from "../request/limits.ts";
import { respondPlainly } from "../response/respond.ts";
import type { Visit } from "../site.ts";

/** The answer for a route that threw. In production, a message that is not for the visitor goes to the log only. */
export function failed(visit: Visit, error: unknown): Response | Promise<Response> {
  const status = error instanceof Refusal ? error.status : error instanceof ApiError && error.statusCode;
  if (status) {
    const { message } = error as Error;
    // Clients of a Next.js API read the reason from `statusText`.
    return respondPlainly(visit, status, message, undefined, message);
  }
  visit.site.report(error, visit);
  return respondPlainly(visit, 500, __SKERRY__.dev ? `Internal Server Error\n\n${error}` : "Internal Server Error");
}

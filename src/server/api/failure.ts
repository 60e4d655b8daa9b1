/**
 * What an API route answers when it fails.
 * @module
 */
import { ApiError } from "../../page/server/api-error.ts";
import { Refusal } from "../request/limits.ts";
import { respondPlainly } from "../response/respond.ts";
import type { Visit } from "../site.ts";

/** The answer for a route that threw. Unless it was meant for the visitor, its message goes to the log only. */
export function failed(visit: Visit, error: unknown): Response | Promise<Response> {
  if (error instanceof Refusal) return respondPlainly(visit, error.status, error.message);
  if (error instanceof ApiError) return respondPlainly(visit, error.statusCode, error.message);
  visit.site.report(error, visit);
  return respondPlainly(visit, 500, "Internal Server Error");
}

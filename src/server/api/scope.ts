/**
 * Runs a route handler or middleware where `next/headers`, `next/cache` and `redirect()` can find its request.
 * @module
 */
import { EarlyAnswer, type RequestScope, scopes, type ScopeStorage } from "../../page/server/scope.ts";
import { revalidateIfStatic } from "../cache/revalidate.ts";
import { clearPreviewCookies, previewCookies, readPreview } from "../preview.ts";
import { responseHeadersOf } from "../request/visit.ts";
import { waitUntilFor } from "../request/web-request.ts";
import { safeLocation } from "../response/location.ts";
import type { Visit } from "../site.ts";

/** Gives what `work` does, once the pages that it revalidated are in place. Its cookies go to the visit's response. */
export async function runInScope(visit: Visit, request: Request, work: () => unknown): Promise<unknown> {
  const outgoing = new Headers();
  const stale: Parameters<RequestScope["revalidate"]>[] = [];
  const waitUntil = waitUntilFor(visit);
  let isDraft: boolean | undefined;
  let hasEnded = false;
  const scope: RequestScope = {
    request,
    outgoing,
    waitUntil,
    isDraft: () => isDraft ??= !!readPreview(visit),
    setDraft(enabled): void {
      isDraft = enabled;
      for (const line of enabled ? previewCookies(visit.site) : clearPreviewCookies()) {
        outgoing.append("set-cookie", line);
      }
    },
    // Rendering starts after the handler, which may well store the new content later than it says so.
    revalidate: (...args) => hasEnded ? waitUntil(revalidateIfStatic(visit, ...args)) : void stale.push(args),
  };
  // Each host supplies the class.
  scopes.storage ??= new (Reflect.get(globalThis, "AsyncLocalStorage") as new () => ScopeStorage)();
  let result: unknown;
  try {
    result = await scopes.storage.run(scope, work);
  } catch (error) {
    if (!(error instanceof EarlyAnswer)) throw error;
    const { status, location } = error;
    result = new Response(null, { status, headers: location ? { location: safeLocation(location) } : {} });
  } finally {
    hasEnded = true;
    for (const args of stale) {
      await revalidateIfStatic(visit, ...args).catch((error) => visit.site.report(error, visit));
    }
  }
  for (const line of outgoing.getSetCookie()) responseHeadersOf(visit).append("set-cookie", line);
  return result;
}

/**
 * `next/cache`. Skerry caches pages and not data, so only `revalidatePath` has anything to renew.
 * @module
 */
import { currentScope } from "./server/scope.ts";

/** Renders a static page again. Call it in a route handler, whose response then waits for the new page. */
export function revalidatePath(path: string, type?: "page" | "layout"): void {
  currentScope("revalidatePath").revalidate(path, type);
}

/** No data is kept under a tag, so it is all fresh already. */
export function revalidateTag(_tag: string, _profile?: unknown): void {}

/** Gives a function that loads afresh on every call. */
export function unstable_cache<Load extends (...args: never[]) => Promise<unknown>>(
  load: Load,
  _keys?: string[],
  _options?: { revalidate?: number | false; tags?: string[] },
): Load {
  return load;
}

/** A handler runs for every request in any case. */
export function unstable_noStore(): void {}

/**
 * Loads the code of boundaries.
 * @module
 */
import type { ComponentType } from "preact";
import { live } from "../../page/router/live.ts";
import type { BoundaryCode } from "../../shared/document/needs.ts";
import { preloadScripts } from "../router/assets.ts";
import { staticUrl } from "../router/urls.ts";

/** How long to wait before each further attempt. */
const RETRY_MS = [300, 1500];
const RELOADED = "skerry-reloaded";

/** The components of each boundary that has been loaded, by its id. */
export const supplied: Map<string, ComponentType<object>[]> = new Map();
const loading = new Map<string, Promise<void>>();
let attempts = 0;

/** What a boundary's entry calls. */
export function supply(id: string, components: ComponentType<object>[]): void {
  if (!supplied.has(id)) supplied.set(id, components);
}

/** The boundaries of the document's first page. A navigation loads those of later ones itself. */
export function knownBoundaries(): Record<string, BoundaryCode> {
  return live.data.waking?.boundaries ?? {};
}

/** Resolves when the boundary's code has run. After a failure, the next call tries again. */
export function loadBoundary(id: string): Promise<void> {
  if (supplied.has(id)) return Promise.resolve();
  if (!loading.has(id)) loading.set(id, importWithRetries(id).finally(() => loading.delete(id)));
  return loading.get(id)!;
}

async function importWithRetries(id: string): Promise<void> {
  const { scripts } = knownBoundaries()[id];
  preloadScripts(scripts);
  let query = "";
  for (const wait of [...RETRY_MS, 0]) {
    try {
      return void await import(staticUrl(scripts[0]) + query);
    } catch (error) {
      // A module that has run and thrown would only throw again.
      if (!wait || !isLoadFailure(error)) throw error;
      await new Promise((resolve) => {
        if (navigator.onLine) setTimeout(resolve, wait);
        else addEventListener("online", resolve, { once: true });
      });
      // A browser remembers that a URL failed.
      query = `${staticUrl(scripts[0]).includes("?") ? "&" : "?"}attempt=${++attempts}`;
    }
  }
}

function isLoadFailure(error: unknown): boolean {
  return error instanceof TypeError && /import/i.test(error.message);
}

/**
 * The last resort when code that the page needs does not come: a new document, which may be of a newer build. Unless
 * a visitor is `waiting`, that is tried once for a URL, or it could go on for ever.
 */
export function giveUp(error: unknown, waiting?: boolean): void {
  reportError(error);
  const here = live.data.buildId + location.href;
  try {
    if (!isLoadFailure(error) || (!waiting && sessionStorage[RELOADED] == here)) return;
    sessionStorage[RELOADED] = here;
  } catch {
    // With no storage, nothing would tell the first time from the next.
    if (!waiting) return;
  }
  location.reload();
}

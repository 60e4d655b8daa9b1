/**
 * Decides when a page is rendered again, and sees that it is rendered once however many ask.
 * @module
 */
import { withDeadline } from "../../shared/deadline.ts";
import type { PageEntry } from "../../shared/formats/manifest.ts";
import { encodePage } from "../../shared/formats/stored-page.ts";
import { type CachedPage, cachedPageOf } from "./cached-page.ts";
import { Layers, type LayersOptions } from "./layers.ts";

/** Renders the page that a key names. */
export type Render = () => Promise<PageEntry>;

/** What a page cache is made of. */
export interface PageCacheOptions extends LayersOptions {
  /** How long a render may take. */
  deadlineMs?: number;
  /** A revalidation rejects if the store did not take its page. */
  strict?: boolean;
}

const DEADLINE_MS = 60_000;
/** How long a visitor waits for another server's render, since that server may have died holding the lock. */
const PATIENCE_MS = 5000;
const LOCK_POLL_MS = 50;
const RECHECK_MS = 1000;

/** The static pages of one build. */
export class PageCache {
  readonly layers: Layers;
  readonly #deadlineMs: number;
  readonly #strict: boolean;
  readonly #filling = new Map<string, Promise<CachedPage>>();
  readonly #work = new Set<Promise<unknown>>();

  constructor(options: PageCacheOptions) {
    this.layers = new Layers(options);
    this.#deadlineMs = options.deadlineMs ?? DEADLINE_MS;
    this.#strict = options.strict ?? false;
  }

  /** Renders a page that is nowhere yet. Callers that ask meanwhile share the result, or the error. */
  fill(key: string, render: Render): Promise<CachedPage> {
    const filling = this.#filling.get(key) ?? this.#track(this.#fill(key, render));
    this.#filling.set(key, filling);
    // Each caller has its own timer: on a worker, a promise that another request made may never settle.
    return withDeadline(filling, PATIENCE_MS + this.#deadlineMs, "Rendering the page").finally(() => {
      if (this.#filling.get(key) === filling) this.#filling.delete(key);
    });
  }

  /** Checks a page that is due against the store, and renders it again if it is stale. A failure keeps the page. */
  refresh(key: string, page: CachedPage, render: Render): Promise<unknown> {
    const now = Date.now();
    const stale = page.staleAt <= now;
    // Moving the times is what keeps the next request from starting the same work.
    page.checkAt = now + this.#deadlineMs;
    if (!stale) return this.#track(this.layers.load(key));
    page.staleAt = now + this.#deadlineMs;
    return this.#track(this.#regenerate(key, page, render));
  }

  /** Renders a page now, without waiting for a render that began before its content changed. */
  async replace(key: string, render: Render): Promise<void> {
    const page = await this.#track(this.#render(key, render, { after: await this.layers.load(key), share: true }));
    if (!page) throw new Error("A widget failed, so the page that was there before is kept");
    if (page.kept !== "unsaved" || this.layers.storeState === "none") return;
    this.layers.hold(key, page);
    if (this.#strict) throw new Error("the page store did not take the new page, so only this server has it so far");
  }

  /** Waits for the renders under way, then closes the store. */
  async close(): Promise<void> {
    await Promise.allSettled(this.#work);
    await this.layers.close();
  }

  async #fill(key: string, render: Render): Promise<CachedPage> {
    const impatientAt = Date.now() + PATIENCE_MS;
    while (true) {
      const unlock = await this.layers.lock(key, this.#deadlineMs);
      try {
        const page = await this.layers.load(key);
        if (page) return page;
        if (unlock || Date.now() > impatientAt) return (await this.#render(key, render, {}))!;
      } finally {
        await unlock?.();
      }
      await new Promise((resolve) => setTimeout(resolve, LOCK_POLL_MS));
    }
  }

  async #regenerate(key: string, page: CachedPage, render: Render): Promise<void> {
    const unlock = await this.layers.lock(key, this.#deadlineMs);
    let retryMs = RECHECK_MS;
    try {
      const newest = await this.layers.load(key);
      if (!unlock || newest && newest.renderedAt > page.renderedAt) return;
      retryMs = Math.min(Math.max(page.lifetime, 3), 30) * 1000;
      await this.#render(key, render, { after: page });
    } finally {
      page.staleAt = Date.now() + retryMs;
      await unlock?.();
    }
  }

  /** Gives undefined when the result is degraded and the page that it comes `after` is not. */
  async #render(key: string, render: Render, options: { after?: CachedPage; share?: boolean }) {
    const { after, share } = options;
    const entry = await withDeadline(render(), this.#deadlineMs, "Rendering the page");
    if (entry.degraded && after?.status === 200 && !after.degraded) return;
    // The clock of the server that rendered the old page may be ahead of ours.
    const renderedAt = Math.max(entry.renderedAt, (after?.renderedAt ?? 0) + 1);
    // Paths that never existed are endless, so their 404s stay out of the store.
    const unheardOf = entry.status === 404 && !share && (!after || after.kept === "memory");
    const page = cachedPageOf(encodePage({ ...entry, renderedAt }), unheardOf ? "memory" : "unsaved")!;
    return this.layers.put(key, page);
  }

  #track<T>(work: Promise<T>): Promise<T> {
    const forget = () => this.#work.delete(work);
    this.#work.add(work);
    work.then(forget, forget);
    return work;
  }
}

/**
 * Where pages are kept: memory, in front of the store, in front of the build. The page rendered last always wins.
 * @module
 */
import { type CachedPage, cachedPageOf } from "./cached-page.ts";
import { BoundedMap } from "./memory.ts";
import { GuardedStore, type PageStore, type Unlock } from "./store.ts";

/** The pages that the build prerendered. */
export interface BuiltPages {
  has(key: string): boolean;
  get(key: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
}

/** What a layers is made of. Without a store, pages last as long as the process. */
export interface LayersOptions {
  stamp: string;
  built?: BuiltPages;
  store?: PageStore;
  memoryBytes?: number;
}

const MEMORY_BYTES = 50 * 2 ** 20;
const POLL_MS = 5000;
/** A store that announces changes is still read now and then, which also keeps its copy from expiring. */
const WATCHED_POLL_MS = 3_600_000;
/** The pause before the store is again offered the pages that it did not take. It doubles while the store fails. */
const RETRY_MS = { first: 500, longest: 8000 };
/** A round of offers ends after so many, since the fault is then with the store and not with a page. */
const MAX_REFUSALS = 16;

/** The pages of one build. No method rejects. */
export class Layers {
  readonly #memory: BoundedMap<CachedPage>;
  readonly #built: BuiltPages | undefined;
  readonly #store: GuardedStore | undefined;
  /** How many reads of each key are under way, since a change that is announced meanwhile may have missed them. */
  readonly #reading = new Map<string, number>();
  /** Revalidated pages that the store has yet to take. Nothing would render them again, so a crawl must not push them out. */
  readonly #owed: BoundedMap<CachedPage>;
  #retry: { timer: ReturnType<typeof setTimeout>; at: number } | undefined;
  #retryMs = RETRY_MS.first;
  #isClosed = false;

  constructor({ stamp, built, store, memoryBytes = MEMORY_BYTES }: LayersOptions) {
    this.#memory = new BoundedMap(memoryBytes);
    this.#owed = new BoundedMap(memoryBytes);
    this.#built = built;
    this.#store = store && new GuardedStore(store, stamp);
    this.#store?.watch({
      changed: (key, renderedAt) => {
        const known = this.#memory.peek(key);
        if (known ? known.renderedAt < renderedAt : this.#reading.has(key)) return this.load(key);
      },
      lost: () => {
        for (const key of this.#memory.keys()) {
          const page = this.#memory.peek(key)!;
          if (Number.isFinite(page.checkAt)) page.checkAt = Math.min(page.checkAt, Date.now() + POLL_MS);
        }
      },
      connected: () => this.#catchUp(),
    });
  }

  /** Whether there is a store, and whether it works. */
  get storeState(): "ok" | "failing" | "none" {
    return !this.#store ? "none" : this.#store.isFailing ? "failing" : "ok";
  }

  /** The page, if it is in memory. */
  get(key: string): CachedPage | undefined {
    return this.#memory.get(key);
  }

  /** Whether the build prerendered the page. */
  wasBuilt(key: string): boolean {
    return this.#built?.has(key) ?? false;
  }

  /** Brings the build's copy of a page into memory, without asking the store. */
  async loadBuilt(key: string): Promise<CachedPage | undefined> {
    const bytes = await this.#built?.get(key);
    const page = bytes && cachedPageOf(bytes, "build");
    return page && this.#remember(key, page);
  }

  /** Brings the newest copy of a page into memory, and gives the store ours if it lacks it. */
  async load(key: string): Promise<CachedPage | undefined> {
    this.#reading.set(key, (this.#reading.get(key) ?? 0) + 1);
    const bytes = await this.#store?.get(key);
    const stored = bytes ? cachedPageOf(bytes, "store") : undefined;
    const held = this.#owed.peek(key);
    if (held) this.#remember(key, held);
    const page = stored ? this.#remember(key, stored) : this.#memory.peek(key) ?? await this.loadBuilt(key);
    const others = this.#reading.get(key)! - 1;
    if (others) this.#reading.set(key, others);
    else this.#reading.delete(key);
    if (!page) return;

    this.#planCheck(page, bytes !== null);
    // A store that announces nothing may only be lagging, and then its newer page must not be overwritten.
    const owed = page.kept === "unsaved" || page.kept === "store" && !this.#store?.lags;
    if (owed && bytes !== null && page.renderedAt > (stored?.renderedAt ?? -1)) await this.#save(key, page);
    return page;
  }

  /** Keeps a page that the store did not take until it does, whatever else needs the memory. */
  hold(key: string, page: CachedPage): void {
    this.#owed.set(key, page, page.bytes.length);
  }

  /** Keeps a page that was just rendered, and returns the newest. One that is `memory` stays out of the store. */
  async put(key: string, page: CachedPage): Promise<CachedPage> {
    const newest = this.#remember(key, page);
    if (newest === page && page.kept === "unsaved") await this.#save(key, page);
    else if (newest === page) this.#planCheck(page, true);
    return newest;
  }

  /** Takes the fleet's lock on a page, or gives undefined when another server has it. */
  lock(key: string, ms: number): Promise<Unlock | undefined> {
    return this.#store?.lock(key, ms) ?? Promise.resolve(() => Promise.resolve());
  }

  /** Offers the store once more what it lacks, then closes it. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry?.timer);
    await this.#saveOwed();
    await this.#store?.close();
  }

  #remember(key: string, page: CachedPage): CachedPage {
    const known = this.#memory.peek(key);
    if (known && known.renderedAt >= page.renderedAt) return known;
    // The allowance is for the compressed forms and the objects around the bytes.
    this.#memory.set(key, page, page.bytes.length * 1.5 + key.length * 2 + 2048);
    return page;
  }

  async #save(key: string, page: CachedPage): Promise<boolean> {
    if (!this.#store) return false;
    const saved = await this.#store.set(key, page.bytes, { renderedAt: page.renderedAt, pinned: this.wasBuilt(key) });
    page.kept = saved ? "store" : "unsaved";
    this.#planCheck(page, saved);
    if (saved) this.#retryMs = RETRY_MS.first;
    else this.#planRetry();
    if (saved && page.renderedAt >= (this.#owed.peek(key)?.renderedAt ?? Infinity)) this.#owed.delete(key);
    return saved;
  }

  #planRetry(): void {
    // On a worker a timer ends with the request that set it, so one that is long overdue is replaced.
    if (this.#isClosed || this.#retry && Date.now() < this.#retry.at + POLL_MS) return;
    const timer = setTimeout(() => {
      this.#retry = undefined;
      this.#retryMs = Math.min(this.#retryMs * 2, RETRY_MS.longest);
      this.#saveOwed();
    }, this.#retryMs);
    (timer as { unref?(): void }).unref?.();
    this.#retry = { timer, at: Date.now() + this.#retryMs };
  }

  async #saveOwed(): Promise<void> {
    let refusals = 0;
    for (const key of new Set([...this.#owed.keys(), ...this.#memory.keys()])) {
      const page = this.#memory.peek(key) ?? this.#owed.peek(key);
      if (page?.kept !== "unsaved") this.#owed.delete(key);
      else if (!await this.#save(key, page) && ++refusals === MAX_REFUSALS) return;
    }
  }

  #planCheck(page: CachedPage, reached: boolean): void {
    if (this.#store) page.checkAt = Date.now() + (reached && this.#store.announces ? WATCHED_POLL_MS : POLL_MS);
  }

  // After an outage, either side may have pages that the other lacks.
  async #catchUp(): Promise<void> {
    await this.#saveOwed();
    for (const key of this.#memory.keys()) {
      if (Number.isFinite(this.#memory.peek(key)?.checkAt)) await this.load(key);
    }
  }
}

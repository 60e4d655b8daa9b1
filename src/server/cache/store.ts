/**
 * The interface of a page store, and the guard that keeps a store's faults away from requests.
 * @module
 */
import { DeadlineError, withDeadline } from "../../shared/deadline.ts";

/** What a store is told about a page beside its bytes. */
export interface PageDetails {
  /** When the page was rendered, in ms since 1970. */
  renderedAt: number;
  /** It replaces a page of the build, which would come back if this one were dropped to make room. */
  pinned: boolean;
}

/** What a store that is shared by several servers tells each of them. */
export interface StoreWatcher {
  /** A server stored this page. What it returns settles when this server has the page too. */
  changed(key: string, renderedAt: number): unknown;
  /** The connection is gone, and changes may be missed. */
  lost(error: unknown): void;
  /** The connection is there, for the first time or again. With `false`, not every change will be announced. */
  connected(announces?: boolean): void;
}

/** Lets go of a lock. */
export type Unlock = () => Promise<void>;

/** Where regenerated pages are kept. Keys begin with the build's stamp. Any method may reject. */
export interface PageStore {
  get(key: string): Promise<Uint8Array | undefined>;
  /** Stores the page whole or not at all, unless the store holds one that was rendered later. */
  set(key: string, page: Uint8Array, details: PageDetails): Promise<void>;
  /** Takes a lock that expires after `ms`, or gives undefined when another server has it. */
  lock?(key: string, ms: number): Promise<Unlock | undefined>;
  /** Reports changes. Without this, a page in use is read again every few seconds. */
  watch?(watcher: StoreWatcher): void;
  close?(): Promise<void>;
  /** How long `set` may take, where that is more than a second. */
  writeDeadlineMs?: number;
  /** `res.revalidate()` rejects if `set` does. */
  strict?: boolean;
}

const STORE_DEADLINE_MS = 1000;
const REST_MS = 2000;

/** A store whose methods never reject and never take long. An outage is logged once, and so is its end. */
export class GuardedStore {
  readonly #store: PageStore;
  readonly #prefix: string;
  /** The operations whose last try failed. A full disk can still be read, which must not count as a recovery. */
  readonly #failing = new Set<string>();
  #restsUntil = 0;
  #announces = false;

  constructor(store: PageStore, stamp: string) {
    this.#store = store;
    this.#prefix = `${stamp}:`;
  }

  /** Whether changes are being announced just now. */
  get announces(): boolean {
    return this.#announces;
  }

  /** Whether a read may give an older page than the store has. One that can announce changes does not. */
  get lags(): boolean {
    return !this.#store.watch;
  }

  /** Whether the last call of some kind failed. */
  get isFailing(): boolean {
    return this.#failing.size > 0;
  }

  /** Gives undefined for a page that is not there, and null when the store could not say. */
  get(key: string): Promise<Uint8Array | undefined | null> {
    return this.#attempt("get", () => this.#store.get(this.#prefix + key), null);
  }

  /** Gives whether the store took the call. */
  set(key: string, page: Uint8Array, details: PageDetails): Promise<boolean> {
    const write = () => this.#store.set(this.#prefix + key, page, details).then(() => true);
    return this.#attempt("set", write, false, this.#store.writeDeadlineMs);
  }

  /** A store that has no locks, or that fails, lets everybody through. */
  async lock(key: string, ms: number): Promise<Unlock | undefined> {
    const open = () => Promise.resolve();
    if (!this.#store.lock) return open;
    let asking: Promise<Unlock | undefined> | undefined;
    const unlock = await this.#attempt("lock", () => asking = this.#store.lock!(this.#prefix + key, ms), open);
    if (unlock !== open) return unlock && (() => this.#attempt("lock", unlock, undefined));
    // A lock that is granted after we stopped waiting would hold up the whole fleet until it expired.
    asking?.then((late) => late?.()).catch(() => {});
    return open;
  }

  watch(watcher: StoreWatcher): void {
    this.#store.watch?.({
      changed: (key, at) => key.startsWith(this.#prefix) && watcher.changed(key.slice(this.#prefix.length), at),
      lost: (error) => {
        this.#failed("watch", error);
        if (this.#announces) watcher.lost(error);
        this.#announces = false;
      },
      connected: (announces = true) => {
        this.#announces = announces;
        this.#restsUntil = 0;
        for (const operation of this.#failing) this.#succeeded(operation);
        watcher.connected();
      },
    });
  }

  async close(): Promise<void> {
    await this.#store.close?.();
  }

  async #attempt<T, F>(operation: string, run: () => Promise<T>, fallback: F, ms = STORE_DEADLINE_MS): Promise<T | F> {
    if (Date.now() < this.#restsUntil) return fallback;
    try {
      const result = await withDeadline(run(), ms, "an answer");
      this.#succeeded(operation);
      return result;
    } catch (error) {
      // Otherwise each request would wait out the deadline on a store that has stalled.
      if (error instanceof DeadlineError) this.#restsUntil = Date.now() + REST_MS;
      this.#failed(operation, error);
      return fallback;
    }
  }

  #failed(operation: string, error: unknown): void {
    if (!this.#failing.size) {
      const cause = error instanceof Error && error.message || String(error);
      console.warn(`warning: the page store is failing (${cause}). Pages are cached in memory until it recovers.`);
    }
    this.#failing.add(operation);
  }

  #succeeded(operation: string): void {
    if (this.#failing.delete(operation) && !this.#failing.size) console.log("The page store works again.");
  }
}

/**
 * The meeting point between what pages import and the code that runs the document. Pages may subscribe to events
 * before a router exists, and `browser/` fills in the rest when it starts.
 * @module
 */
import type { PageData } from "../../shared/document/page-data.ts";
import type { HistoryState, Place, RouterEvents, TransitionOptions } from "./types.ts";

/** Changes that are being recorded. */
export interface Changes {
  observer: MutationObserver;
  records: MutationRecord[];
}

/** An element as the server last sent it. */
export interface Served {
  attributes: Map<string, string>;
  children: ChildNode[];
}

/** The open document. URLs here are whole: they have their base path and locale. */
export interface Live {
  /** What the server said about the first page. */
  data: PageData;
  place: Place;
  /** The URL of what is on screen. During Back and Forward, `location` is ahead of it. */
  url: URL;
  navigate(url: string, as: string, options: TransitionOptions, how?: "replace" | "pop"): Promise<boolean>;
  prefetch(url: string): Promise<void>;
  /** Prefetches once the element is in view, and returns a function that stops watching. */
  watch(element: Element, url: string): () => void;
  /** Adds a stylesheet, and resolves when it applies. */
  loadStyle(file: string): Promise<unknown>;
  /** On a page with islands, the head tags that came from outside them. */
  head?: Element[];
  handlesLinks?: boolean;
  /** On a page that is merged. */
  served?: WeakMap<Element, Served>;
  /** Loads the code for a link between a page that is merged and one that hydrates. */
  loadHandOver?(): Promise<unknown>;
  /** Makes a merged page's DOM fit to be hydrated as `element`. Gives what to do afterwards, or nothing if it cannot. */
  handOver?(element: unknown): (() => void) | undefined;
  /** The links whose `Link` has not hydrated, and whose clicks the router takes itself. */
  sleepingLinks?: WeakSet<Element>;
  /** Resolves once the document's first page has hydrated. If that is asleep, it wakes it. */
  wake?(): Promise<unknown>;
  /** While the root is asleep, what other scripts have done to its DOM. */
  changes?: Changes;
  /** Loads the boundaries that have to hydrate with the root. */
  prepareRoot?(): Promise<unknown>;
  beforePop?(state: HistoryState): boolean;
  /** Renders what is alive on screen again, after `place` changed. */
  refresh?(): Promise<void> | void;
  /** Ends the life of what is on screen, before a page of the other mode takes its place. */
  leave?(): void;
}

/** Empty on the server. */
export const live = {} as Live;

const listeners: Record<string, ((...args: never[]) => void)[]> = {};

/** `Router.events`. */
export const events: RouterEvents = {
  on(name: string, listener: (...args: never[]) => void): void {
    // Nothing is emitted on the server, where a page that subscribes as it renders would fill the memory.
    if (__SKERRY__.browser) listeners[name] = [...listeners[name] ?? [], listener];
  },
  off(name, listener): void {
    listeners[name] = listeners[name]?.filter((known) => known != listener);
  },
  emit(name, ...args): void {
    listeners[name]?.forEach((listener) => listener(...args as never[]));
  },
};

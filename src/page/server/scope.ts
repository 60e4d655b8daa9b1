/**
 * How `next/headers`, `next/cache` and `redirect()` reach the request that a route handler is answering.
 * @module
 */

/** What they can do with it. */
export interface RequestScope {
  request: Request;
  /** Holds the cookies that the response will set. */
  outgoing: Headers;
  isDraft(): boolean;
  setDraft(enabled: boolean): void;
  /** The response waits until the page has been rendered again. */
  revalidate(path: string, type?: "page" | "layout"): void;
  waitUntil(work: Promise<unknown>): void;
}

/** An `AsyncLocalStorage`. */
export interface ScopeStorage {
  getStore(): RequestScope | undefined;
  run<T>(scope: RequestScope, work: () => T): T;
}

/** The server makes the storage when it first needs it, since having one slows every promise on some runtimes. */
export const scopes: { storage?: ScopeStorage; wantedByMiddleware?: boolean } = {};

/** The scope of the handler that is running. `name` is that of the function which needs it. */
export function currentScope(name: string): RequestScope {
  const scope = scopes.storage?.getStore();
  if (scope) return scope;
  throw new Error(
    `${name}() works only in middleware and in a route handler of app/.\n` +
      "In pages/, use the req and res of the data function or API route.",
  );
}

/** Thrown to end a handler with an answer that has no body. Libraries know it by its `digest`, and let it pass. */
export class EarlyAnswer extends Error {
  readonly digest: string;
  readonly status: number;
  readonly location?: string;

  constructor(status: number, location?: string) {
    super(location ? "NEXT_REDIRECT" : `NEXT_HTTP_ERROR_FALLBACK;${status}`);
    this.digest = location ? `${this.message};replace;${location};${status};` : this.message;
    this.status = status;
    this.location = location;
  }
}

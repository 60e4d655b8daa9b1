/**
 * `next/headers`: the request's headers, cookies and draft mode, inside a route handler or middleware.
 * @module
 */
import { type RequestCookie, RequestCookies, ResponseCookies } from "./server/cookies.ts";
import { currentScope, scopes } from "./server/scope.ts";

scopes.wantedByMiddleware = true;

/** Reads the request's cookies, and sets the response's. What has been set is what is read from then on. */
export interface CookieStore extends Pick<RequestCookies, "size" | "get" | "getAll" | "has"> {
  set(...args: Parameters<ResponseCookies["set"]>): CookieStore;
  delete(...args: Parameters<ResponseCookies["delete"]>): CookieStore;
  [Symbol.iterator](): IterableIterator<[string, RequestCookie]>;
}

/** Draft mode, for the visitor who sent the request. */
export interface DraftMode {
  readonly isEnabled: boolean;
  enable(): void;
  disable(): void;
}

/** The request's headers. */
export function headers(): Headers & Promise<Headers> {
  return awaitable(new Headers(currentScope("headers").request.headers));
}

/** The cookies. */
export function cookies(): CookieStore & Promise<CookieStore> {
  const { request, outgoing } = currentScope("cookies");
  const sent = new ResponseCookies(outgoing);
  function current(): RequestCookies {
    const all = new RequestCookies(new Headers({ cookie: request.headers.get("cookie") ?? "" }));
    for (const { name, value } of sent.getAll()) all.set(name, value);
    return all;
  }
  const store: CookieStore & { toString(): string } = {
    get size() {
      return current().size;
    },
    get: (name) => current().get(name),
    getAll: (name) => current().getAll(name),
    has: (name) => current().has(name),
    set: (...args) => (sent.set(...args), store),
    delete: (cookie) => (sent.delete(cookie), store),
    toString: () => current().toString(),
    [Symbol.iterator]: () => current()[Symbol.iterator](),
  };
  return awaitable(store);
}

/** Draft mode. */
export function draftMode(): DraftMode & Promise<DraftMode> {
  const scope = currentScope("draftMode");
  return awaitable({
    get isEnabled() {
      return scope.isDraft();
    },
    enable: () => scope.setDraft(true),
    disable: () => scope.setDraft(false),
  });
}

/** Next.js 14 gave these values themselves, and 15 gives promises. Libraries are written for either. */
function awaitable<T extends object>(value: T): T & Promise<T> {
  const promise = Promise.resolve(value);
  return new Proxy(value, {
    get(_, key): unknown {
      const owner = key === "then" || key === "catch" || key === "finally" ? promise : value;
      const field = Reflect.get(owner, key);
      return typeof field === "function" ? field.bind(owner) : field;
    },
  }) as T & Promise<T>;
}

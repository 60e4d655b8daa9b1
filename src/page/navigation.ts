/**
 * The hooks of `next/navigation` that Next.js also supports in the Pages Router.
 * @module
 */
import { useMemo } from "preact/hooks";
import type { Query } from "../shared/routing/query.ts";
import { useRouter as usePagesRouter } from "./router.ts";
import { EarlyAnswer, scopes } from "./server/scope.ts";

/** The App Router's style of router. */
export interface AppRouterInstance {
  push(href: string, options?: { scroll?: boolean }): void;
  replace(href: string, options?: { scroll?: boolean }): void;
  prefetch(href: string): void;
  back(): void;
  forward(): void;
  refresh(): void;
}

/** What `useSearchParams` returns. */
export const ReadonlyURLSearchParams = URLSearchParams;

/** A router with the App Router's methods. */
export function useRouter(): AppRouterInstance {
  const { push, replace, prefetch, back, forward, reload } = usePagesRouter();
  return useMemo(() => ({
    push: (href, options) => void push(href, undefined, options),
    replace: (href, options) => void replace(href, undefined, options),
    prefetch: (href) => void prefetch(href),
    back,
    forward,
    refresh: reload,
  }), []);
}

/** The path on show, or null while its params are unknown. */
export function usePathname(): string | null {
  const { asPath, pathname, isReady, isFallback } = usePagesRouter();
  return pathname.includes("[") && (isFallback || (!isReady && asPath == pathname)) ? null : asPath.split(/[?#]/)[0];
}

/** The query string on show. It is empty until the router is ready. */
export function useSearchParams(): URLSearchParams {
  const { asPath, isReady } = usePagesRouter();
  const search = isReady ? /\?[^#]*/.exec(asPath)?.[0] ?? "" : "";
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** The route's params, or null until the router is ready. */
export function useParams<Params extends Query = Query>(): Params | null {
  const { pathname, query, isReady } = usePagesRouter();
  return useMemo(() => {
    const params: Query = {};
    for (const [, name] of pathname.matchAll(/\[(?:\.{3})?([^\][]+)\]/g)) params[name] = query[name];
    return isReady ? params as Params : null;
  }, [pathname, query, isReady]);
}

/** The Pages Router has no layout segments. */
export function useSelectedLayoutSegment(): null {
  return null;
}
export { useSelectedLayoutSegment as useSelectedLayoutSegments };

/** Does nothing in the Pages Router, where `_document` collects styles. Style libraries call it all the same. */
export function useServerInsertedHTML(_insert: () => unknown): void {}

function answerEarly(name: string, status: number, location?: string): never {
  if (scopes.storage?.getStore()) throw new EarlyAnswer(status, location);
  throw new Error(
    `${name}() belongs to the App Router.\nReturn { ${name} } from getServerSideProps or getStaticProps.`,
  );
}

/** Ends a route handler with a 307. On a page it is an error, as in Next.js. */
export function redirect(url: string): never {
  return answerEarly("redirect", 307, url);
}

/** Ends a route handler with a 308. */
export function permanentRedirect(url: string): never {
  return answerEarly("redirect", 308, url);
}

/** Ends a route handler with a 404. */
export function notFound(): never {
  return answerEarly("notFound", 404);
}

/** Throws an error again if it came from `redirect()` or `notFound()`. */
export function unstable_rethrow(error: unknown): void {
  if (error instanceof EarlyAnswer) throw error;
}

/**
 * `next/compat/router`, for components that may also render outside a page.
 * @module
 */
import { useContext, useMemo } from "preact/hooks";
import { RouterContext } from "../rendering/context.ts";
import { makeRouter } from "../router/make-router.ts";
import type { NextRouter } from "../router/types.ts";

/** The router, or null outside a page. */
export function useRouter(): NextRouter | null {
  const router = useContext(RouterContext);
  // An island is given only the place.
  return __SKERRY__.islands ? useMemo(() => router && !router.events ? makeRouter(router) : router, [router]) : router;
}

/**
 * `next/compat/router`, for components that may also render outside a page.
 * @module
 */
import { useContext } from "preact/hooks";
import { RouterContext } from "../context.ts";
import type { NextRouter } from "../router-types.ts";

/** The router, or null outside a page. */
export function useRouter(): NextRouter | null {
  return useContext(RouterContext);
}

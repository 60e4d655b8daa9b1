/**
 * What `react/compiler-runtime` resolves to, for packages built with React's compiler.
 * @module
 */
import { useMemo } from "./hooks.ts";

/** The cache in which a compiled component keeps its values. */
export function c(size: number): unknown[] {
  return useMemo(() => Array(size).fill(Symbol.for("react.memo_cache_sentinel")), []);
}

export default { c };

/**
 * The hooks of `react` that Preact lacks. On the server, one that needs a browser also calls a hook that says so to
 * whoever watches the render.
 * @module
 */
import { routed } from "./foreign/dispatcher.ts";
import { useEffect, useRef } from "./hooks.ts";
import { INSERTION } from "./reconciler/fiber.ts";
import * as browser from "./reconciler/hooks.ts";

/** An effect that runs before any ref is set and before any layout effect. */
export const useInsertionEffect: typeof useEffect = /* @__PURE__ */ routed(
  "useInsertionEffect",
  __SKERRY__.browser ? (run, deps) => browser.useEffectOf(INSERTION, run, deps) : useEffect,
);

/** The state of a store that lives outside the tree. */
export const useSyncExternalStore: typeof browser.useSyncExternalStore = /* @__PURE__ */ routed(
  "useSyncExternalStore",
  __SKERRY__.browser ? browser.useSyncExternalStore : (_subscribe, getSnapshot, getServerSnapshot) => {
    useEffect(() => {});
    return (getServerSnapshot ?? getSnapshot)();
  },
);

/** A value that lags behind while the render with the new one is held up. */
export const useDeferredValue: typeof browser.useDeferredValue = /* @__PURE__ */ routed(
  "useDeferredValue",
  __SKERRY__.browser ? browser.useDeferredValue : (value, initial) => {
    if (initial === undefined) return value;
    useEffect(() => {});
    return initial;
  },
);

/** A function that always sees the props and state of the last commit. */
export function useEffectEvent<Args extends unknown[], Result>(
  handler: (...args: Args) => Result,
): (...args: Args) => Result {
  const latest = useRef(handler);
  if (__SKERRY__.browser) useInsertionEffect(() => void (latest.current = handler));
  return (...args) => latest.current(...args);
}

/**
 * `useInsertionEffect`. Libraries count on its running before any ref is set and before any layout effect, a child's
 * included. In preact/compat it is a layout effect.
 * @module
 */
import type { Component } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { options } from "./internals.ts";
import { instanceOf, useInstance } from "./instance.ts";

type Cleanup = (() => void) | void;

/** What is to run once each component's children are in place. */
let due: WeakMap<Component, Set<{ run?(): void }>> | undefined;

function start(): NonNullable<typeof due> {
  const { diffed } = options;
  options.diffed = (vnode) => {
    const effects = due!.get(instanceOf(vnode)!);
    effects?.forEach((effect) => effect.run!());
    effects?.clear();
    diffed?.(vnode);
  };
  return new WeakMap();
}

/** Runs an effect before all others. */
export function useInsertionEffect(effect: () => Cleanup, dependencies?: unknown[]): void {
  if (!__SKERRY__.browser) return;
  const instance = useInstance();
  const state = useRef<{ run?(): void; cleanup?: Cleanup }>({}).current;
  const cleanUp = () => void (typeof state.cleanup == "function" && state.cleanup());
  useMemo(() => {
    state.run = () => {
      cleanUp();
      state.cleanup = effect();
    };
    due ??= start();
    due.set(instance, (due.get(instance) ?? new Set<typeof state>()).add(state));
  }, dependencies ?? [{}]);
  useLayoutEffect(() => cleanUp, []);
}

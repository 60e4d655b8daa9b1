/**
 * Every export of `react`.
 * @module
 */
import "./semantics.ts";
import { type ComponentChildren, createElement } from "preact";

export { createElement, createRef, Fragment } from "preact";
export { Activity } from "./activity.ts";
export { Children } from "./elements/children.ts";
export { cloneElement } from "./elements/clone.ts";
export { Component, PureComponent } from "./component.ts";
export { createContext } from "./context.ts";
export * from "./foreign/internals.ts";
export {
  useCallback,
  useContext,
  useDebugValue,
  useEffect,
  useId,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
} from "./hooks.ts";
export { forwardRef, memo } from "./memo.ts";
export * from "./more-hooks.ts";
export { isValidElement, version } from "./semantics.ts";
export { lazy, Suspense } from "./suspense.ts";
export { startTransition, useActionState, useOptimistic, useTransition } from "./transitions.ts";
export { use } from "./use.ts";
export { PassThrough as Profiler, PassThrough as StrictMode, PassThrough as ViewTransition };

function PassThrough({ children }: { children?: ComponentChildren }): ComponentChildren {
  return children;
}

/** Names a transition for `ViewTransition`, which animates nothing here. */
export function addTransitionType(): void {}

/** Caches only in server components, which the Pages Router does not have. */
export function cache<T>(compute: T): T {
  return compute;
}

/** Gives something only in server components, and in React's development build. */
function nothing(): null {
  return null;
}
export { nothing as cacheSignal, nothing as captureOwnerStack };

/** A function that makes elements of one type, which React had until version 19. */
export function createFactory(type: string): unknown {
  return Object.assign(createElement.bind(null, type), { type });
}

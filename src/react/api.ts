/**
 * Every export of `react`.
 * @module
 */
import "./semantics.ts";

export {
  Component,
  createContext,
  createElement,
  createRef,
  Fragment,
  Fragment as Profiler,
  Fragment as StrictMode,
} from "preact";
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
} from "preact/hooks";
export {
  createFactory,
  forwardRef,
  isValidElement,
  memo,
  PureComponent,
  use,
  useDeferredValue,
  useEffectEvent,
  useSyncExternalStore,
  version,
} from "preact/compat";
export { Activity } from "./activity.ts";
export { Children } from "./children.ts";
export { lazy, Suspense } from "./suspense.ts";
export { cloneElement } from "./clone.ts";
export { useInsertionEffect } from "./insertion-effect.ts";
export { startTransition, useActionState, useOptimistic, useTransition } from "./transitions.ts";

/** Caches only in server components, which the Pages Router does not have. */
export function cache<T>(compute: T): T {
  return compute;
}

/** Packages for React 18 and older read these as they load. */
export const __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED = {
  ReactCurrentOwner: { current: null },
  ReactCurrentDispatcher: { current: null },
};

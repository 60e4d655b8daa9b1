/**
 * Every export of `react`.
 * @module
 */
import "./semantics.ts";

export { Component, createContext, createElement, createRef, Fragment, Fragment as StrictMode } from "preact";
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
  cloneElement,
  createFactory,
  forwardRef,
  isValidElement,
  memo,
  PureComponent,
  startTransition,
  use,
  useDeferredValue,
  useEffectEvent,
  useInsertionEffect,
  useSyncExternalStore,
  useTransition,
  version,
} from "preact/compat";
export { Children } from "./children.ts";
export { lazy, Suspense } from "./suspense.ts";

/**
 * The hooks of `react` that Preact has too, and what `preact/hooks` resolves to. On the server they are Preact's.
 * @module
 */
import * as server from "preact/hooks";
import { foreign, routed } from "./foreign/dispatcher.ts";
import { readContext } from "./reconciler/current.ts";
import { LAYOUT, PASSIVE } from "./reconciler/fiber.ts";
import { isCallable } from "./reconciler/state.ts";
import * as browser from "./reconciler/hooks.ts";

type Hooks = typeof server;

/** A state and the function that sets it. */
export const useState = /* @__PURE__ */ routed(
  "useState",
  __SKERRY__.browser
    ? browser.useState
    : (first: unknown) => server.useState(typeof first == "function" && !isCallable(first) ? () => first : first),
) as Hooks["useState"];

/** A state and the function that queues an action for it. */
export const useReducer = /* @__PURE__ */ routed<unknown>(
  "useReducer",
  __SKERRY__.browser ? browser.useReducer : server.useReducer,
) as Hooks["useReducer"];

/** An effect that runs after a commit. */
export const useEffect: Hooks["useEffect"] = /* @__PURE__ */ routed(
  "useEffect",
  __SKERRY__.browser ? (run, deps) => browser.useEffectOf(PASSIVE, run, deps) : server.useEffect,
);

/** An effect that runs before the browser paints. */
export const useLayoutEffect: Hooks["useLayoutEffect"] = /* @__PURE__ */ routed(
  "useLayoutEffect",
  __SKERRY__.browser ? (run, deps) => browser.useEffectOf(LAYOUT, run, deps) : server.useLayoutEffect,
);

/** Gives a ref a value of the component's choosing. */
export const useImperativeHandle = /* @__PURE__ */ routed<unknown>(
  "useImperativeHandle",
  __SKERRY__.browser ? browser.useImperativeHandle : server.useImperativeHandle,
) as Hooks["useImperativeHandle"];

/** A value that is worked out again when a dependency changes. */
export const useMemo: Hooks["useMemo"] = /* @__PURE__ */ routed(
  "useMemo",
  __SKERRY__.browser ? browser.useMemo : server.useMemo,
);

/** A function that stays the same until a dependency changes. */
export const useCallback: Hooks["useCallback"] = (callback, deps) => useMemo(() => callback, deps);

/** An object that stays the same for the life of the component. */
export const useRef = /* @__PURE__ */ routed(
  "useRef",
  __SKERRY__.browser ? browser.useRef : server.useRef,
) as Hooks["useRef"];

/** An id that is unique in the document, and the same on the server and in the browser. */
export const useId: Hooks["useId"] = /* @__PURE__ */ routed("useId", __SKERRY__.browser ? browser.useId : server.useId);

/** The value of the nearest provider. */
export const useContext: Hooks["useContext"] = (context) =>
  foreign.H
    ? foreign.H.useContext(foreign.twinOf!(context))
    : __SKERRY__.browser
    ? readContext((context as { original?: object }).original ?? context)
    : server.useContext(context);

/** Preact's way to make a function component an error boundary. */
export const useErrorBoundary = (__SKERRY__.browser ? browser.useErrorBoundary : server.useErrorBoundary) as Hooks[
  "useErrorBoundary"
];

/** There are no developer tools to show the value. */
export function useDebugValue(): void {}

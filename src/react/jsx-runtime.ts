/**
 * What `react/jsx-runtime` and `react/jsx-dev-runtime` resolve to.
 * @module
 */
import "./semantics.ts";
import { createElement, type VNode } from "preact";
import { jsx as quickJsx } from "preact/jsx-runtime";

export { Fragment } from "preact";

// The server wants Preact's run time, which does not copy props. Browsers would rather not load a second one.
function smallJsx(type: string, props: object, key?: unknown): VNode {
  return createElement(type, key === undefined ? props : { key, ...props }) as VNode;
}

/** Makes an element. */
export const jsx = (__SKERRY__.browser ? smallJsx : quickJsx) as typeof quickJsx;

export { jsx as jsxDEV, jsx as jsxs };

/** React's is CommonJS, so it has a default import. */
export * as default from "./jsx-runtime.ts";

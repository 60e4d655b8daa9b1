/**
 * What `react/jsx-runtime` and `react/jsx-dev-runtime` resolve to.
 * @module
 */
import "./semantics.ts";

export { Fragment, jsx, jsxDEV, jsxs } from "preact/jsx-runtime";

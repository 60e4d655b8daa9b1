/**
 * What `react/compiler-runtime` resolves to, for packages built with React's compiler.
 * @module
 */
export { c } from "preact/compat/compiler-runtime";

/** React's is CommonJS, so it has a default import. */
export * as default from "./compiler-runtime.ts";

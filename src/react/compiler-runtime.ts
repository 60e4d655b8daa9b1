/**
 * What `react/compiler-runtime` resolves to, for packages built with React's compiler.
 * @module
 */
export { c } from "preact/compat/compiler-runtime";

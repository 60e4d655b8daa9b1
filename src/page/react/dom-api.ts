/**
 * Every export of `react-dom`.
 * @module
 */
import "./semantics.ts";

export {
  createPortal,
  findDOMNode,
  flushSync,
  hydrate,
  render,
  unmountComponentAtNode,
  unstable_batchedUpdates,
  version,
} from "preact/compat";
export { createRoot, hydrateRoot } from "./dom-client.ts";

/**
 * What `react-dom` resolves to.
 * @module
 */
import * as api from "./dom-api.ts";

export * from "./dom-api.ts";

/** A copy, because some apps assign to it. */
export default /* @__PURE__ */ (() => ({ ...api }))();

/**
 * What `react` resolves to.
 * @module
 */
import * as api from "./api.ts";

export * from "./api.ts";

/** A copy, because some apps assign to it. */
export default /* @__PURE__ */ (() => ({ ...api }))();

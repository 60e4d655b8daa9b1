/**
 * What `react` resolves to.
 * @module
 */
import * as api from "./api.ts";
import { installEventFields } from "./events/fields.ts";

export * from "./api.ts";

/** A copy, because some apps assign to it. Libraries take it, so what only they need comes with it. */
export default /* @__PURE__ */ (() => {
  if (__SKERRY__.browser) installEventFields();
  return { ...api };
})();

/**
 * `URLPattern` for every runtime. Node has one of its own only from version 24.
 * @module
 */
import { URLPattern as StandIn } from "urlpattern-polyfill/urlpattern";

/** The runtime's own where there is one. */
export const URLPattern = /* @__PURE__ */ (() => globalThis.URLPattern ?? StandIn)() as unknown as typeof StandIn;

/**
 * What tests share.
 * @module
 */
export { eventually } from "../conformance/lib/probe.mjs";
export { freePort } from "../conformance/lib/server.mjs";
export * from "./app.ts";
export * from "./redis.ts";
export * from "./runtimes.ts";
export * from "./site.ts";

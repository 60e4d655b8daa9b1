/**
 * `skerry/constants`: the phases that a config function is called with, and names that plugins look up.
 * @module
 */
export * from "../shared/config/constants.ts";

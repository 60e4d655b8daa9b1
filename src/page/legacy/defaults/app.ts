/**
 * The `_app` of an old app that has none.
 * @module
 */
export { pageWithUrl as default } from "../url-prop.ts";

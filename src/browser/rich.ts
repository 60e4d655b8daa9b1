/**
 * The decoder for rich props, in a chunk of its own.
 * @module
 */
export { unflatten } from "devalue";

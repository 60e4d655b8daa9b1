/**
 * The two places for which an app is compiled.
 * @module
 */

/** Which bundle a file is being compiled for. */
export type Side = "server" | "browser";

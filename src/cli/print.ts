/**
 * What a command says, once an app's code has run in its process.
 * @module
 */

/** Taken before the app loads, since it may hand `console.log` to a logger that rewrites or drops lines. */
export const print: (text: string) => void = console.log;

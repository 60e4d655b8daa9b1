/**
 * The package for `require`, which has to give the function that makes a custom server.
 * @module
 */
const skerry = require(process.versions.bun ? "./mod.ts" : "./dist/mod.js");

module.exports = Object.assign((options) => skerry.default(options), skerry);

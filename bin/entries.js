/**
 * What the package exports.
 * @module
 */

/** The modules of src/page that have a name of their own in the package, as `skerry/link` has. */
export const PAGE_MODULES = [
  "amp",
  "app",
  "cache",
  "compat/router",
  "config",
  "constants",
  "css",
  "document",
  "dynamic",
  "error",
  "form",
  "head",
  "headers",
  "image",
  "legacy/image",
  "link",
  "navigation",
  "router",
  "script",
  "server",
  "web-vitals",
  "widget",
];

/** The source of each file in dist/. The command comes last, because its date stands for that of them all. */
export const ENTRIES = {
  ...Object.fromEntries(PAGE_MODULES.map((name) => [`page/${name}`, `src/page/${name}.ts`])),
  testing: "src/dev/testing/index.ts",
  "server-core": "src/compiler/bundle/server-core.ts",
  mod: "mod.ts",
  cli: "cli.ts",
};

/**
 * The compiler folds `__SKERRY__` into an app. A test that imports a component itself has no compiler, so it gets the
 * values of an app with no config, on the server.
 * @module
 */
import type { BuildFlags } from "../../shared/config/settings.ts";
import { NEWEST } from "../../shared/legacy/traits.ts";

const FLAGS: Omit<BuildFlags, "images" | "traits"> & { images: object; traits: object } = {
  browser: false,
  dev: true,
  islands: false,
  hydrates: true,
  merges: true,
  ask: false,
  rewrites: false,
  optionalParams: true,
  keepSlashes: false,
  manualBasePath: false,
  keepsScroll: false,
  version: `${NEWEST}.0.0`,
  traits: {},
  basePath: "",
  assetPrefix: "",
  deploymentId: "",
  trailingSlash: false,
  crossOrigin: null,
  i18n: null,
  images: { unoptimized: true, lists: "{}" },
};

(globalThis as { __SKERRY__?: object }).__SKERRY__ ??= FLAGS;

/** esbuild injects this into dist/. */
export { FLAGS as __SKERRY__ };

/**
 * Holds `publicRuntimeConfig` and `serverRuntimeConfig` for `getConfig()`, which apps call while their modules load.
 * @module
 */
import type { RuntimeConfig } from "./settings.ts";

// The compiler and a server bundle each have a copy of this module, so the value lives where both can reach it.
const KEY = /* @__PURE__ */ Symbol.for("skerry.runtimeConfig");
const holder = globalThis as { [KEY]?: RuntimeConfig };

/** Call it before the app's modules are loaded. */
export function setRuntimeConfig(config: RuntimeConfig | undefined): void {
  holder[KEY] = config;
}

/** What `setRuntimeConfig` was last given. */
export function getRuntimeConfig(): RuntimeConfig | undefined {
  return holder[KEY];
}

/** Picks the runtime config out of an evaluated config file, if it has any. */
export function runtimeConfigOf({ serverRuntimeConfig, publicRuntimeConfig }: Partial<RuntimeConfig>):
  | RuntimeConfig
  | undefined {
  if (!serverRuntimeConfig && !publicRuntimeConfig) return;
  return { serverRuntimeConfig: serverRuntimeConfig ?? {}, publicRuntimeConfig: publicRuntimeConfig ?? {} };
}

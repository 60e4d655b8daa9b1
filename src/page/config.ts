/**
 * `skerry/config`: the config values that are read when the server starts, and not fixed by the build.
 * @module
 */
import { getRuntimeConfig, setRuntimeConfig } from "../shared/config/runtime-config.ts";
import type { RuntimeConfig } from "../shared/config/settings.ts";
import type { Untyped } from "../shared/config/user-config.ts";

/** Returns `publicRuntimeConfig` and `serverRuntimeConfig`. In a browser the second is empty. */
export default function getConfig(): Record<keyof RuntimeConfig, Record<string, Untyped>> {
  const known = getRuntimeConfig();
  if (known) return known;
  const data = __SKERRY__.browser && document.getElementById("__NEXT_DATA__")?.textContent;
  const config = { serverRuntimeConfig: {}, publicRuntimeConfig: (data && JSON.parse(data).runtimeConfig) || {} };
  if (data) setRuntimeConfig(config);
  return config;
}

export { setRuntimeConfig as setConfig };

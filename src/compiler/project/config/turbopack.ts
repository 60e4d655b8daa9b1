/**
 * Finds the config's settings for Turbopack, in any of the places that they have had.
 * @module
 */
import type { UserConfig } from "../../../shared/config/user-config.ts";

/** What Skerry reads of them. */
export interface Turbopack {
  /** By glob. */
  rules: Record<string, unknown>;
  resolveAlias: Record<string, unknown>;
  resolveExtensions?: string[];
}

/** The settings, or nothing if none of them changes how files are found or loaded. */
export function turbopackOf(raw: UserConfig): Turbopack | undefined {
  const { rules, loaders, resolveAlias, resolveExtensions } = { ...raw.experimental?.turbo, ...raw.turbopack };
  const byExtension = Object.entries(loaders ?? {}).map(([extension, list]) => [`*${extension}`, list]);
  const found = {
    rules: { ...Object.fromEntries(byExtension), ...rules },
    resolveAlias: { ...resolveAlias },
    resolveExtensions,
  };
  return resolveExtensions || Object.keys({ ...found.rules, ...found.resolveAlias }).length ? found : undefined;
}

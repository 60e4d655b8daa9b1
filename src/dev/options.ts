/**
 * The config's options for development.
 * @module
 */
import type { AppConfig } from "../compiler/project/config/load.ts";
import type { Settings } from "../shared/config/settings.ts";

/** The options, with their defaults. */
export interface DevOptions {
  /** The indicator's corner, or false for none. */
  indicator: string | false;
  /** How long a page that nobody has open stays in memory, in ms, and how many stay however old they are. */
  maxInactiveAge: number;
  pagesBufferLength: number;
  /** The names that the app may be reached by, besides this machine's. They may have wildcards. */
  hosts: string[];
}

interface Given {
  devIndicators?: false | { position?: string; buildActivityPosition?: string; buildActivity?: boolean };
  onDemandEntries?: { maxInactiveAge?: number; pagesBufferLength?: number };
  allowedDevOrigins?: unknown;
}

/** Reads the options. */
export function devOptionsOf({ raw, settings }: AppConfig): DevOptions {
  const { devIndicators = {}, onDemandEntries, allowedDevOrigins } = raw as Given;
  const isShown = devIndicators && devIndicators.buildActivity !== false;
  const named = [
    ...[allowedDevOrigins ?? []].flat().map(String),
    ...settings.products.flatMap(({ hosts }) => hosts),
    ...settings.i18n?.domains?.map(({ domain }) => domain) ?? [],
  ];
  return {
    indicator: isShown ? devIndicators.position ?? devIndicators.buildActivityPosition ?? "bottom-left" : false,
    maxInactiveAge: onDemandEntries?.maxInactiveAge ?? 60_000,
    pagesBufferLength: onDemandEntries?.pagesBufferLength ?? 5,
    hosts: named.map((name) => name.toLowerCase().replace(/^\w+:\/\/|(:\d+)?\/?$/g, "")),
  };
}

/** The app's settings, with a policy that lets a page reach the dev server. */
export function devSettingsOf(settings: Settings): Settings {
  const allowed = settings.csp?.["connect-src"] ?? settings.csp?.["default-src"];
  if (!allowed) return settings;
  const assets = /^https?:/.test(settings.assetPrefix) ? [new URL(settings.assetPrefix).origin] : [];
  const sources = new Set([...allowed.filter((source) => source !== "'none'"), "'self'", ...assets]);
  return { ...settings, csp: { ...settings.csp, "connect-src": [...sources] } };
}

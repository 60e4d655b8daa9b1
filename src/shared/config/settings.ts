/**
 * The app's config once it has been checked: plain JSON that the build stores and the server reads.
 * @module
 */
import type { Traits } from "../legacy/traits.ts";

/** How a page comes alive in the browser. */
export type HydrateMode = "page" | "islands" | "none";

/** A domain that has its own default locale. */
export interface DomainLocale {
  domain: string;
  defaultLocale: string;
  locales?: readonly string[];
  http?: boolean;
}

/** The `i18n` config. */
export interface Locales {
  locales: readonly string[];
  defaultLocale: string;
  domains?: readonly DomainLocale[];
  localeDetection?: boolean;
}

/** One site made from the pool of widgets. */
export interface Product {
  name: string;
  hosts: string[];
  settings: Record<string, unknown>;
  regions: Record<string, string[]>;
}

/** A Content-Security-Policy, from directive to sources. */
export type Policy = Record<string, string[]>;

/** What the server needs of the config. */
export interface Settings {
  /** The major Next.js version whose dialect the app speaks. */
  nextVersion: number;
  /** Empty, or a path with a leading slash and no trailing one. */
  basePath: string;
  /** What stands before `/_next/static/` in URLs: the configured prefix, else the base path. */
  assetPrefix: string;
  /** Marks the requests of an open page, so that a proxy can route them. Empty if there is none. */
  deploymentId: string;
  /** What stands before the paths by which a page and its AMP version point to each other. */
  ampBase?: string;
  trailingSlash: boolean;
  crossOrigin: string | null;
  i18n: Locales | null;
  generateEtags: boolean;
  /** Seconds after which a CDN may no longer serve a stale page. By default a year. */
  expireTime?: number;
  /** The size of a page's props above which the server warns. */
  largeProps?: number;
  poweredByHeader: boolean;
  compress: boolean;
  /** The parts of a trace's context, such as `traceparent`, that a rendered document carries as `<meta>` tags. */
  clientTraceMetadata: string[];
  /** Seconds that a page may take to prerender or regenerate. */
  renderTimeout: number;
  /** Whether a CDN may keep what middleware or a rule with conditions let through. */
  guardedCache: "private" | "shared";
  /** Null when off; `csp: true` is the empty policy. */
  csp: Policy | null;
  /** The first is the default. Empty when the app has none. */
  products: Product[];
  images: import("./images.ts").ImageSettings;
  rules: import("../routing/rules.ts").Rules;
}

/** The fields of `__SKERRY__`. */
export interface BuildFlags
  extends Pick<Settings, "basePath" | "assetPrefix" | "deploymentId" | "trailingSlash" | "crossOrigin" | "i18n"> {
  traits: Traits;
  images: import("./images.ts").ImageFlags;
  /** Whether middleware or config rules may send a path somewhere other than its page. */
  ask: boolean;
  /** Whether the config has rewrites, which may give a prerendered page a query. */
  rewrites: boolean;
  /** Whether a page has an optional catch-all. */
  optionalParams: boolean;
  /** `skipTrailingSlashRedirect`: a link ends as it was written. */
  keepSlashes: boolean;
  /** `experimental.manualClientBasePath`: links and the router add no base path. */
  manualBasePath: boolean;
  /** `experimental.scrollRestoration`: the router restores positions from the start, and across reloads. */
  keepsScroll: boolean;
  /** The code that starts Partytown, in an app whose config asks for it. */
  partytown?: { config: string; snippet: string } | null;
  /** What `window.next.version` says. */
  version: string;
  browser: boolean;
  dev: boolean;
  /** Whether the app has an `islands/` or a `widgets/` folder. */
  islands: boolean;
  /** Whether any page may hydrate. Only the browser's bundle of a build knows that none does. */
  hydrates: boolean;
  /** The same for pages whose HTML is merged. */
  merges: boolean;
}

/** `serverRuntimeConfig` and `publicRuntimeConfig`, read when the server starts. */
export interface RuntimeConfig {
  serverRuntimeConfig: Record<string, unknown>;
  publicRuntimeConfig: Record<string, unknown>;
}

/**
 * The config file as its author writes it.
 * @module
 */
import type { Condition } from "../routing/rules.ts";
import type { HydrateMode, Locales } from "./settings.ts";

/** A value that Next.js leaves unchecked, as `JSON.parse` does its result. Apps' code relies on that to compile. */
export type Untyped = ReturnType<typeof JSON.parse>;

type Awaitable<Value> = Value | Promise<Value>;

/** Which requests a redirect, rewrite or header rule applies to. */
export interface RuleSource {
  /** A pattern such as `/blog/:year(\\d{4})/:slug*`. */
  source: string;
  has?: Condition[];
  missing?: Condition[];
  /** False when `source` and `destination` spell out the base path themselves. */
  basePath?: false;
  /** False when they spell out the locale themselves. */
  locale?: false;
}

/** An item of `redirects()`. It needs `permanent` (308 or 307) or a `statusCode`. */
export interface Redirect extends RuleSource {
  destination: string;
  permanent?: boolean;
  statusCode?: number;
}

/** An item of `rewrites()`. A destination on another server is proxied. */
export interface Rewrite extends RuleSource {
  destination: string;
}

/** An item of `headers()`. */
export interface Header extends RuleSource {
  headers: { key: string; value: string }[];
}

/** An item of `products`. */
export interface ProductConfig {
  hosts?: string[];
  settings?: Record<string, unknown>;
  /** The names of the widgets in each region. */
  regions?: Record<string, string[]>;
}

/** Where regenerated pages are kept, in full. */
export interface CacheOptions {
  /** A Redis URL, "disk" or "memory". `SKERRY_CACHE` wins over it. */
  url?: string;
  /** `res.revalidate()` rejects if the store did not take the page. */
  strict?: boolean;
  /** Goes before the name of each Redis key, and of the channel. */
  prefix?: string;
  /** Options for `createClient` of the `redis` package, such as `{ socket: { ca } }`. */
  client?: Record<string, Untyped>;
  /** The primary's name and the sentinels' URLs, with options for the connections to those. */
  sentinel?: { name: string; urls: string[]; client?: Record<string, Untyped> };
}

/** What `skerry.config.*` or `next.config.*` exports. `docs/configuration.md` describes each option. */
export interface UserConfig {
  /** The version of Next.js whose dialect the app speaks, such as 14 or "12.1". By default, the one that it depends on. */
  nextVersion?: number | string;
  /** How pages come alive unless they say otherwise. */
  hydrate?: HydrateMode | "auto";
  /** True for a strict Content-Security-Policy, or directives to add to it. */
  csp?: boolean | Record<string, string | string[]>;
  /** Sites made from one pool of widgets, picked by host. The first is the default. */
  products?: Record<string, ProductConfig>;
  /** A Redis URL, options or a store, for a page cache that servers share. */
  cache?: string | CacheOptions | object;
  /** "shared" lets a CDN keep the pages and files that middleware lets through. By default they are private. */
  guardedCache?: "private" | "shared";
  /** Options for the MDX compiler. */
  mdx?: Record<string, unknown>;

  redirects?(): Awaitable<Redirect[]>;
  rewrites?(): Awaitable<Rewrite[] | { beforeFiles?: Rewrite[]; afterFiles?: Rewrite[]; fallback?: Rewrite[] }>;
  headers?(): Awaitable<Header[]>;
  basePath?: string;
  trailingSlash?: boolean;
  skipTrailingSlashRedirect?: boolean;
  assetPrefix?: string;
  deploymentId?: string;
  crossOrigin?: "anonymous" | "use-credentials" | false;
  i18n?: Locales | null;
  distDir?: string;
  pageExtensions?: string[];
  output?: "export" | "standalone";
  generateBuildId?(): Awaitable<string | null>;
  generateEtags?: boolean;
  poweredByHeader?: boolean;
  compress?: boolean;
  /** Written into the code of both server and browser, so it is no place for secrets. */
  env?: Record<string, unknown>;
  serverRuntimeConfig?: Record<string, unknown>;
  publicRuntimeConfig?: Record<string, unknown>;
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  productionBrowserSourceMaps?: boolean;
  useFileSystemPublicRoutes?: boolean;
  images?: Record<string, Untyped>;
  sassOptions?: Record<string, Untyped>;
  compiler?: Record<string, Untyped>;
  experimental?: Record<string, Untyped>;
  exportPathMap?(
    defaults: Record<string, { page: string; query?: Untyped }>,
    context: { dev: boolean; dir: string; outDir: string | null; distDir: string; buildId: string },
  ): Awaitable<Record<string, { page: string; query?: Untyped }>>;
  webpack?: ((config: Untyped, context: Untyped) => Untyped) | null;
  /** Plugins add keys of their own. */
  [key: string]: Untyped;
}

/** The name of `UserConfig` in Next.js. */
export type NextConfig = UserConfig;

/** A config that depends on the phase, which is one of the `PHASE_` values of `skerry/constants`. */
export type ConfigFunction = (phase: string, context: { defaultConfig: UserConfig }) => Awaitable<UserConfig>;

/** Returns the config as it is. It is there to give an editor the types. */
export function defineConfig(config: UserConfig): UserConfig;
/** Returns a function of the phase, or a promise, as it is. */
export function defineConfig<Config extends ConfigFunction | Promise<UserConfig>>(config: Config): Config;
export function defineConfig(config: unknown): unknown {
  return config;
}

/**
 * Every top-level option of Skerry and of the Pages Router from Next.js 9 to 16, and what becomes of it.
 * @module
 */
import {
  either,
  FLAG,
  FUNCTION,
  type Kind,
  listOf,
  matching,
  OBJECT,
  oneOf,
  POSITIVE,
  TEXT,
  TEXTS,
} from "./checker.ts";

const ANYTHING: Kind = ["anything", (_): _ is unknown => true];
const VERSION: Kind = [
  "a version of Next.js, such as 12",
  (value): value is unknown => typeof value !== "object" && parseInt(String(value)) >= 1,
];
const EXTENSIONS: Kind = [
  'a list of extensions, such as ["tsx", "mdx"]',
  (value): value is unknown => listOf(matching("", /\w/))[1](value) && (value as string[]).length > 0,
];

/** The options that have an effect, with what each takes. Null and undefined always mean the default. */
export const HONOURED: Record<string, Kind> = {
  allowedDevOrigins: TEXTS,
  amp: OBJECT,
  assetPrefix: either(TEXT, oneOf(false)),
  basePath: matching(
    'a path that starts with a slash and does not end with one, such as "/shop"',
    /^(?:\/[^/?#\\]+)*$/,
  ),
  cache: either(matching("a URL", /^$|^\w+:/), ["an object of options, or a store", OBJECT[1]]),
  compiler: OBJECT,
  compress: FLAG,
  crossOrigin: oneOf<unknown>("anonymous", "use-credentials", false),
  csp: either(FLAG, ["an object of directives", OBJECT[1]]),
  devIndicators: ANYTHING,
  distDir: matching("the name of a folder", /\S/),
  env: OBJECT,
  experimental: OBJECT,
  exportPathMap: FUNCTION,
  exportTrailingSlash: FLAG,
  generateBuildId: FUNCTION,
  generateEtags: FLAG,
  guardedCache: oneOf("private", "shared"),
  headers: FUNCTION,
  hydrate: oneOf("auto", "page", "islands", "none"),
  i18n: OBJECT,
  images: OBJECT,
  mdx: OBJECT,
  modularizeImports: OBJECT,
  nextVersion: VERSION,
  onDemandEntries: OBJECT,
  output: oneOf("export", "standalone"),
  outputFileTracingExcludes: OBJECT,
  outputFileTracingIncludes: OBJECT,
  outputFileTracingRoot: TEXT,
  pageExtensions: EXTENSIONS,
  poweredByHeader: FLAG,
  productionBrowserSourceMaps: FLAG,
  products: OBJECT,
  publicRuntimeConfig: OBJECT,
  redirects: FUNCTION,
  rewrites: FUNCTION,
  sassOptions: OBJECT,
  serverExternalPackages: TEXTS,
  serverRuntimeConfig: OBJECT,
  skipTrailingSlashRedirect: FLAG,
  staticPageGenerationTimeout: POSITIVE,
  target: oneOf("server", "serverless", "experimental-serverless-trace"),
  trailingSlash: FLAG,
  transpilePackages: TEXTS,
  turbopack: OBJECT,
  typescript: OBJECT,
  useFileSystemPublicRoutes: FLAG,
  webpack: FUNCTION,
  // Read by the `@zeit/next-*` wrappers.
  cssLoaderOptions: OBJECT,
  cssModules: FLAG,
  lessLoaderOptions: OBJECT,
  postcssLoaderOptions: OBJECT,
  sassLoaderOptions: OBJECT,
  stylusLoaderOptions: OBJECT,
};

/** The options that have no effect, under the reason why. */
export const IGNORED: Record<string, string[]> = {
  "it tunes the compiler of Next.js": [
    "bundlePagesRouterDependencies",
    "cleanDistDir",
    "configOrigin",
    "deprecated",
    "enablePrerenderSourceMaps",
    "excludeDefaultMomentLocales",
    "future",
    "optimizeFonts",
    "outputFileTracing",
    "outputHashSalt",
    "swcMinify",
    "watchOptions",
    "webpack5",
    "webpackDevMiddleware",
  ],
  "a build runs no linter, and writes no types": ["eslint", "typedRoutes"],
  "pages run on Preact": ["reactCompiler", "reactMaxHeadersLength", "reactProductionProfiling", "reactStrictMode"],
  "it belongs to the App Router": [
    "cacheComponents",
    "cacheHandlers",
    "cacheLife",
    "htmlLimitedBots",
    "partialPrefetching",
  ],
  'the page cache is set with "cache"': ["cacheHandler", "cacheMaxMemorySize", "expireTime"],
  "it is for a hosting platform": ["adapterPath", "analyticsId", "deploymentId", "supportsImmutableAssets"],
  "middleware always sees the URL that the router does": ["skipMiddlewareUrlNormalize", "skipProxyUrlNormalize"],
  "Skerry has no such feature": [
    "agentRules",
    "httpAgentOptions",
    "instrumentationClientInject",
    "instrumentationInject",
    "logging",
  ],
};

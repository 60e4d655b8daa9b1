/**
 * The config's redirects, rewrites and headers, and middleware matchers, as the build stores them: regular
 * expressions and templates, so that a server needs no pattern compiler.
 * @module
 */

/** An item of `has` or `missing`. `value` is a regular expression that must match in full. */
export interface Condition {
  type: "header" | "cookie" | "query" | "host";
  key?: string;
  value?: string;
}

/** Which requests a rule applies to. */
export interface Source {
  /** The source of a regular expression for the path. */
  regex: string;
  /** The param that each group of `regex` captures; null for a group with no name. */
  groups: ({ name: string; repeats: boolean } | null)[];
  has?: Condition[];
  missing?: Condition[];
  /** False when `regex` expects the base path in front. */
  basePath?: false;
  /** False when `regex` expects the locale in front. */
  locale?: false;
}

/** Text with params in it. `before` and `after` are written only around a param that has a value. */
export type Template = (string | { name: string; before?: string; after?: string })[];

/** Where a redirect or a rewrite leads. Its text is already percent-encoded. */
export interface Destination {
  /** Scheme, host and port. Absent for this site. */
  origin?: Template;
  path: Template;
  /** One template for each `key=value`. */
  query: Template[];
  hash: Template;
}

/** An item of `redirects()`. */
export interface RedirectRule extends Source {
  to: Destination;
  status: number;
}

/** An item of `rewrites()`. */
export interface RewriteRule extends Source {
  to: Destination;
  /** Whether params go on in the query, as they do when the destination's path uses none. */
  passesParams: boolean;
}

/** An item of `headers()`. */
export interface HeaderRule extends Source {
  headers: [name: Template, value: Template][];
}

/** An item of the middleware's `config.matcher`. */
export type MiddlewareMatcher = Source;

/** Everything in the config that decides where a request goes. */
export interface Rules {
  headers: HeaderRule[];
  redirects: RedirectRule[];
  beforeFiles: RewriteRule[];
  afterFiles: RewriteRule[];
  fallback: RewriteRule[];
  /** `skipTrailingSlashRedirect`. */
  keepSlashes?: boolean;
  /** `experimental.caseSensitiveRoutes`. */
  caseSensitive?: boolean;
  /** `useFileSystemPublicRoutes: false`: a page is reached only through a rewrite or a custom server. */
  hidePages?: boolean;
  /** `experimental.proxyTimeout`, in ms. */
  proxyTimeout?: number;
}

/** The paths whose page the browser cannot work out by itself, as sources of regular expressions. */
export function serverDecidedPatterns(rules: Rules, matchers: MiddlewareMatcher[] | null): string[] {
  const sources = [...matchers ?? [], ...rules.redirects, ...rules.beforeFiles, ...rules.afterFiles, ...rules.fallback];
  return [...new Set(sources.map(({ regex }) => regex))];
}

/** The param under which a condition with no `value` passes on what it found: the letters of its key. */
export function paramOfKey({ type, key = "" }: Condition): string {
  return (type === "header" ? key.toLowerCase() : key).replace(/[^a-z]/gi, "");
}

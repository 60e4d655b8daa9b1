/**
 * `NextURL`, the type of `request.nextUrl`.
 * @module
 */
import { isUnder, withPrefix } from "../../shared/routing/paths.ts";
import type { DomainLocale, Locales } from "../../shared/config/settings.ts";

/** What a URL needs to know of the config. */
export interface UrlConfig {
  basePath?: string;
  trailingSlash?: boolean;
  i18n?: Locales | null;
}

const PARTS = ["protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"] as const;

/** A URL whose `pathname` has no base path or locale. They are fields of their own, and `href` puts them back. */
export class NextURL {
  declare protocol: string;
  declare username: string;
  declare password: string;
  declare host: string;
  declare hostname: string;
  declare port: string;
  declare pathname: string;
  declare search: string;
  declare hash: string;
  basePath = "";
  /** Always undefined: a data request has the URL of its page. */
  buildId: string | undefined;
  #url: URL;
  #config: UrlConfig;
  #locale = "";
  #endsInSlash = false;

  static {
    for (const part of PARTS) {
      Object.defineProperty(this.prototype, part, {
        get(this: NextURL) {
          return this.#url[part];
        },
        set(this: NextURL, value: string) {
          this.#url[part] = value;
        },
      });
    }
  }

  constructor(input: string | URL | NextURL, base?: string | URL | NextURL, options: { nextConfig?: UrlConfig } = {}) {
    this.#config = options.nextConfig ?? {};
    this.#url = new URL(String(input), base && String(base));
    this.#takePrefixes();
  }

  get href(): string {
    const locale = this.#locale && this.#locale !== this.defaultLocale && !isUnder(this.pathname, "/api");
    const path = withPrefix(this.basePath + (locale ? `/${this.#locale}` : ""), this.pathname);
    const url = new URL(this.#url);
    url.pathname = this.#endsInSlash ? path.replace(/\/?$/, "/") : path.replace(/(.)\/$/, "$1");
    return url.href;
  }

  set href(href: string) {
    this.#url = new URL(href);
    this.#takePrefixes();
  }

  get origin(): string {
    return this.#url.origin;
  }

  get searchParams(): URLSearchParams {
    return this.#url.searchParams;
  }

  /** Empty in an app without locales. */
  get locale(): string {
    return this.#locale;
  }

  set locale(locale: string) {
    if (!this.#config.i18n?.locales.includes(locale)) {
      throw new TypeError(`Cannot set the locale to "${locale}".\nAdd it to i18n.locales in the config.`);
    }
    this.#locale = locale;
  }

  get defaultLocale(): string | undefined {
    return this.#config.i18n?.defaultLocale;
  }

  get domainLocale(): DomainLocale | undefined {
    return this.#config.i18n?.domains?.find(({ defaultLocale }) => defaultLocale === this.defaultLocale);
  }

  clone(): NextURL {
    // Parsing `href` again could take a first segment that merely looks like a locale for one.
    const copy = new NextURL(this.#url);
    copy.basePath = this.basePath;
    copy.#config = this.#config;
    copy.#locale = this.#locale;
    copy.#endsInSlash = this.#endsInSlash;
    return copy;
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }

  #takePrefixes(): void {
    const { basePath = "", i18n, trailingSlash = false } = this.#config;
    let path = this.pathname;
    this.#endsInSlash = path === "/" ? trailingSlash : path.endsWith("/");
    this.basePath = isUnder(path, basePath) ? basePath : "";
    path = path.slice(this.basePath.length);
    const first = path.split("/", 2)[1]?.toLowerCase();
    const locale = i18n?.locales.find((name) => name.toLowerCase() === first);
    this.#locale = locale ?? i18n?.defaultLocale ?? "";
    this.pathname = path.slice(locale ? locale.length + 1 : 0) || "/";
  }
}

/** The URL, which has to be whole. */
export function absoluteUrl(url: string | URL | NextURL): string {
  if (URL.canParse(String(url))) return new URL(String(url)).href;
  // One line, since apps put the message in a header.
  throw new TypeError(
    `The URL "${url}" is not absolute. Please use only absolute URLs: new URL(${JSON.stringify(url)}, request.url).`,
  );
}

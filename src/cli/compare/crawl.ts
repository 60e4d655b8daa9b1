/**
 * Decides which paths are opened: every route, with dynamic ones filled from static paths and from links.
 * @module
 */
import type { Build } from "../../compiler/build.ts";
import { isUnder, splitPath } from "../../shared/routing/paths.ts";
import { createMatcher, isDynamicRoute } from "../../shared/routing/routes.ts";

/** It shows what the app does with a path that has no page. */
const MISSING = "/skerry-compare/no-such-page";
const ERROR_PAGES = ["/_error", "/404", "/500"];

/** A path to open. */
export interface Stop {
  /** With the base path, the locale and a query. */
  path: string;
  /** Absent if only a rewrite, a redirect or the 404 page can answer. */
  route?: string;
}

/** The paths that have been found, in the order in which they are opened. It grows while it is walked. */
export class Crawl {
  readonly stops: Stop[] = [];
  readonly #build: Build;
  readonly #routes: string[];
  readonly #match: ReturnType<typeof createMatcher>;
  readonly #perRoute: number;
  readonly #counts = new Map<string, number>();
  readonly #isFixed: boolean;

  /** With `only`, those paths are all. */
  constructor(build: Build, { perRoute, only }: { perRoute: number; only?: string[] }) {
    const { pages, apis, settings: { basePath, i18n, trailingSlash } } = build.manifest;
    this.#build = build;
    this.#routes = Object.keys(pages).filter((route) => !ERROR_PAGES.includes(route)).sort();
    this.#match = createMatcher([...this.#routes, ...apis]);
    this.#perRoute = perRoute;
    this.#isFixed = !!only;
    if (only) {
      this.stops = only.map((path) => ({ path, route: this.#routeOf(this.#inApp(path.split("?")[0]) ?? MISSING) }));
      return;
    }
    const address = (path: string, locale?: string) => {
      const prefix = basePath + (locale && locale !== i18n?.defaultLocale ? `/${locale}` : "");
      return `${prefix}${path}`.replace(/\/?$/, trailingSlash ? "/" : "") || "/";
    };
    for (const route of this.#routes) {
      if (!isDynamicRoute(route)) this.#add(address(route));
      const listed = build.facts[route].targets.filter(({ path, amp }) => !amp && !isDynamicRoute(path));
      // Of many paths, some from all over the list are taken.
      const wanted = isDynamicRoute(route) ? listed : [];
      const stride = Math.max(1, Math.floor(wanted.length / perRoute));
      for (let i = 0; i < wanted.length; i += stride) this.#add(address(wanted[i].path, wanted[i].locale));
    }
    for (const locale of i18n?.locales ?? []) this.#add(address("/", locale));
    this.#add(address(MISSING));
  }

  /** The routes for which no path has been found. */
  get unreached(): string[] {
    return this.#isFixed ? [] : this.#routes.filter((route) => !this.stops.some((stop) => stop.route === route));
  }

  /** Takes note of a link on one of the two origins. */
  found({ pathname, search }: URL): void {
    if (!this.#isFixed) this.#add(pathname, search);
  }

  /** Whether a path may be a page of the app. A link to an API route can sign a visitor out, or worse. */
  isPage(pathname: string): boolean {
    const path = this.#inApp(pathname);
    if (path === undefined || isUnder(path, "/api") || isUnder(path, "/_next")) return false;
    const route = this.#routeOf(path);
    return route ? this.#routes.includes(route) : !/\.\w+$/.test(path);
  }

  #add(pathname: string, search = ""): void {
    if (!this.isPage(pathname)) return;
    const bare = (path: string) => path.replace(/\/(?=\?|$)/, "");
    if (this.stops.some(({ path }) => bare(path) === bare(pathname + search))) return;
    const route = this.#routeOf(this.#inApp(pathname)!);
    // Paths without a route share one allowance, or a catch-all rewrite would make the crawl endless.
    const count = this.#counts.get(route ?? "") ?? 0;
    if (count >= this.#perRoute * (route ? 1 : 3)) return;
    this.#counts.set(route ?? "", count + 1);
    this.stops.push({ path: pathname + search, route });
  }

  /** Without base path and locale. */
  #inApp(pathname: string): string | undefined {
    const { basePath, i18n } = this.#build.manifest.settings;
    if (basePath && !isUnder(pathname, basePath)) return;
    const path = pathname.slice(basePath.length);
    const locale = i18n?.locales.find((name) => isUnder(path.toLowerCase(), `/${name.toLowerCase()}`));
    return path.slice(locale ? locale.length + 1 : 0).replace(/\/$/, "") || "/";
  }

  #routeOf(path: string): string | undefined {
    try {
      return this.#match(splitPath(path))?.route;
    } catch {
      // Its escapes are malformed.
      return undefined;
    }
  }
}

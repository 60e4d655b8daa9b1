/**
 * The types of the router that pages see.
 * @module
 */
import type { Query } from "../../shared/routing/query.ts";
import type { DomainLocale } from "../../shared/config/settings.ts";

/** A URL in parts. Keys of `query` that name a dynamic segment of `pathname` fill it. */
export interface UrlObject {
  protocol?: string | null;
  host?: string | null;
  hostname?: string | null;
  port?: string | number | null;
  pathname?: string | null;
  search?: string | null;
  query?: string | Record<string, unknown> | null;
  hash?: string | null;
}

/** Where a link or a navigation leads. */
export type Url = string | UrlObject;

/** How to navigate. */
export interface TransitionOptions {
  /** On the same page, change the URL without loading props. */
  shallow?: boolean;
  /** `false` keeps the scroll position. */
  scroll?: boolean;
  /** The locale to go to, or `false` when the URL already has one. */
  locale?: string | false;
  /** Fetches the props again, although they were prefetched. */
  unstable_skipClientCache?: boolean;
}

/** What a history entry of ours remembers. */
export interface HistoryState {
  url: string;
  as: string;
  options: TransitionOptions;
}

/** The events of a navigation. */
export type RouterEvent =
  | "routeChangeStart"
  | "beforeHistoryChange"
  | "routeChangeComplete"
  | "routeChangeError"
  | "hashChangeStart"
  | "hashChangeComplete";

/** Listening to navigations. */
export interface RouterEvents {
  on(
    name: "routeChangeError",
    listener: (error: Error & { cancelled?: boolean }, url: string, flags: { shallow: boolean }) => void,
  ): void;
  on(name: RouterEvent, listener: (url: string, flags: { shallow: boolean }) => void): void;
  off(name: RouterEvent, listener: (...args: never[]) => void): void;
  emit(name: RouterEvent, ...args: unknown[]): void;
}

/** Where the visitor is. */
export interface Place {
  /** The route, such as `/blog/[slug]`. */
  pathname: string;
  /** The query string, with the route's params on top. */
  query: Query;
  /** The path, query and fragment on show, without base path or locale. */
  asPath: string;
  locale?: string;
  defaultLocale?: string;
  /** Whether the page is on a domain that has a locale of its own. */
  isLocaleDomain?: boolean;
  /** False until a prerendered page has learnt its query. */
  isReady: boolean;
  isFallback: boolean;
  isPreview: boolean;
}

/** What `useRouter` returns. */
export interface NextRouter extends Place {
  route: string;
  basePath: string;
  locales?: readonly string[];
  domainLocales?: readonly DomainLocale[];
  isLocaleDomain: boolean;
  events: RouterEvents;
  /** Resolves to true once the page is on screen, or to false if another navigation overtook this one. */
  push(url: Url, as?: Url, options?: TransitionOptions): Promise<boolean>;
  replace(url: Url, as?: Url, options?: TransitionOptions): Promise<boolean>;
  prefetch(url: string, as?: string, options?: { locale?: string | false }): Promise<void>;
  back(): void;
  forward(): void;
  reload(): void;
  /** Runs before Back or Forward is followed. Returning false leaves it to the app. */
  beforePopState(guard: (state: HistoryState) => boolean): void;
}

/** The props that steer a link. */
export interface LinkProps extends TransitionOptions {
  href: Url;
  /** The URL to show, when it is not `href`. */
  as?: Url;
  replace?: boolean;
  /** `false` waits for the pointer instead of prefetching when the link comes into view. */
  prefetch?: boolean | "auto" | null;
  /** Lends the link to the one child instead of rendering an anchor. */
  legacyBehavior?: boolean;
  /** With `legacyBehavior`, gives `href` to a child that is not an anchor. */
  passHref?: boolean;
  onNavigate?(event: { preventDefault(): void }): void;
}

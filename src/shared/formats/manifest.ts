/**
 * What a build tells the server about itself.
 * @module
 */
import type { HydrateMode, Settings } from "../config/settings.ts";
import type { BoundaryCode, Needs } from "../document/needs.ts";
import type { Query } from "../routing/query.ts";

/** Where a route's props come from: nowhere, `getStaticProps`, `getServerSideProps` or `getInitialProps`. */
export type PageKind = "static" | "ssg" | "ssr" | "initial";

/** What `getStaticPaths` says about paths that it did not list. */
export type Fallback = boolean | "blocking";

/** What a file of `app/` exports: functions named for methods, or one that gives the data of a well-known file. */
export type HandlerKind = "route" | "sitemap" | "robots" | "manifest";

/** Files to load, each named from inside `/_next/static/`. The first script imports the others. */
export interface Assets {
  scripts: string[];
  styles: string[];
}

/** A page of the app. */
export interface PageRoute extends Assets {
  kind: PageKind;
  mode: HydrateMode;
  /** Present if the page hydrates part by part. */
  waking?: {
    /** What its root needs whatever it renders. */
    needs: Needs;
    /** Those that it can render, by id. */
    boundaries?: Record<string, BoundaryCode>;
    /** The ids of those whose code may do what a render does not show. */
    unseen: string[];
  };
  fallback?: Fallback;
  amp?: boolean | "hybrid";
  /** Font files to preload. */
  fonts?: string[];
  /** The stylesheet of each `import()` that the page can reach and that has one, by the import's id. */
  lazyStyles?: Record<string, string>;
  /** In development, what the script that refreshes the page is told about it. */
  dev?: string;
}

/** Everything the server knows about a build. It holds a secret, so it never goes to a browser. */
export interface Manifest {
  /** Public, and part of data URLs. The app may choose it, so two builds can share one. */
  buildId: string;
  /** Unique to this build. It keeps cached pages of different builds apart. */
  stamp: string;
  /** The name of the app's package, else of its folder, which its builds have in common. */
  name?: string;
  /** 32 random bytes in hex, which seal preview cookies. */
  secret: string;
  settings: Settings;
  /** By route, such as `/blog/[slug]`. `/_error` is always there; `/404` and `/500` when the app has them. */
  pages: Record<string, PageRoute>;
  apis: string[];
  /** Those of `apis` that come from `app/`. */
  handlers?: Record<string, HandlerKind>;
  /** Whether an API route reaches for `res.socket.server`. */
  usesHttpServer?: boolean;
  /** Null when the app has no middleware. */
  middleware: import("../routing/rules.ts").MiddlewareMatcher[] | null;
  /** What each `import()` in the app loads, by its id. */
  lazy: Record<string, Assets>;
  /** The scripts of each island file, by its path in the app. */
  islands: Record<string, string[]>;
  /** The scripts that start a page whose own code stays on the server, or sleeps. `links` is empty in an app with no router. */
  boot: { links: string[]; islands: string[]; loader?: string[] };
  /** Whether anything in the app can ask the router to go somewhere. */
  navigates?: boolean;
  /** The file that holds the browser's `RouteTable`. */
  table: string;
}

/** One page to render without a visitor. */
export interface StaticTarget {
  route: string;
  /** The canonical path: without base path, locale or trailing slash, as `fillRoute` spells it. */
  path: string;
  params?: Query;
  locale?: string;
  product?: string;
  /** The AMP version of a hybrid page. */
  amp?: boolean;
}

/** What running a page's module showed. */
export interface PageFacts {
  kind: PageKind;
  /** The page's `config` export. */
  config: { hydrate?: HydrateMode | "auto"; amp?: boolean | "hybrid" };
  fallback?: Fallback;
  /** What to prerender, for every locale and product. A dynamic route with no data function has its route as path. */
  targets: StaticTarget[];
}

/** A page rendered without a visitor. Its HTML and its data always change together. */
export interface PageEntry {
  /** 200, 404 for `notFound` (with no HTML), or the status of a redirect. */
  status: number;
  html: string;
  /** The body of the page's `/_next/data/` response. */
  data: string;
  /** Headers that belong to this HTML, such as `location` or a policy with hashes. */
  headers: Record<string, string>;
  /** Seconds until it is stale, or false for never. */
  revalidate: number | false;
  /** When rendering began, in ms since 1970. */
  renderedAt: number;
  /** A widget failed in it, so it must not replace a good entry. */
  degraded?: boolean;
}

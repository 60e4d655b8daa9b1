/**
 * What the server and the build tell a browser.
 * @module
 */
import type { Product } from "../config/settings.ts";
import type { PageRoute } from "../formats/manifest.ts";
import type { Query } from "../routing/query.ts";
import type { BoundaryCode, Needs } from "./needs.ts";

/** How a widget's `load` ended. */
export type Outcome = { data: unknown } | { error: string };

/** A product, less what only the server needs. */
export type PublicProduct = Omit<Product, "hosts">;

/** A value that arrives after the page: a promise prop, or with a `w:` key a widget's outcome. */
export interface LateValue {
  key: string;
  value?: unknown;
  error?: string;
}

/** The JSON in `<script id="__NEXT_DATA__">`. It keeps Next's field names, which libraries read. */
export interface PageData {
  /** The props of `_app`, encoded. Only a page that hydrates has them. */
  props?: Record<string, unknown>;
  page: string;
  query: Query;
  buildId: string;
  /** Where a custom server has set another than the build's. */
  assetPrefix?: string;
  /** The file that holds the `RouteTable`. */
  table: string;
  locale?: string;
  defaultLocale?: string;
  isFallback?: boolean;
  isPreview?: boolean;
  /** It was rendered without a visitor, so the query string was unknown. */
  prerendered?: boolean;
  /** Its params were unknown too, or a rewrite may have added some. */
  unrouted?: boolean;
  gssp?: boolean;
  gsp?: boolean;
  /** These five are for libraries, which tell by them how the page came about. */
  gip?: boolean;
  appGip?: boolean;
  autoExport?: boolean;
  nextExport?: boolean;
  locales?: readonly string[];
  /** The `dynamic()` components that were rendered. */
  dynamicIds?: string[];
  lazyStyles?: Record<string, string>;
  /** Widgets' outcomes by id, encoded. */
  widgets?: Record<string, Outcome>;
  product?: PublicProduct;
  /** The names of the props that are promises, in a page whose values may arrive late. */
  streamed?: string[];
  /** The late values that were ready with the shell, each encoded. */
  values?: LateValue[];
  /** On a page that hydrates part by part. */
  waking?: {
    /** Those of the root and of every boundary together. */
    needs: Needs;
    /** The root's scripts, if the document does not load them. */
    scripts?: string[];
    /** The `asPath` that the server rendered with, if anything read it. */
    asPath?: string;
    boundaries?: Record<string, BoundaryCode>;
  };
  runtimeConfig?: Record<string, unknown>;
}

/** The body of a `/_next/data/` response: the props of `_app`, or one of the other outcomes. */
export interface DataResponse extends Record<string, unknown> {
  pageProps?: Record<string, unknown>;
  __redirect?: string;
  /** The names of promise props. Each follows as a `LateValue` on a line of its own. */
  __streamed?: string[];
}

/** A page in the route table. Its first script default-exports the code that puts it on screen. */
export interface TableRoute extends Omit<PageRoute, "fallback" | "fonts" | "waking"> {
  /** The scripts of each boundary that it can render, to be run after its own. */
  parts?: string[][];
  route: string;
  /** Matches its paths, with one group for each of `params`. A catch-all's name starts with a dot. */
  pattern: string;
  params: string[];
}

/** All that the router knows about the app. It is fetched when first needed, so no page carries it. */
export interface RouteTable {
  /** In order of precedence. */
  routes: TableRoute[];
  /** Matches the paths that only the server can route, because of middleware or config rules. */
  ask?: string;
  /** The route that shows "not found". */
  notFound: string;
}

/** The JSON in the comment that opens an island. The fields before `id` say which island it is. */
export interface IslandMarker {
  /** The scripts to load, the island's own first. */
  scripts: string[];
  /** The export's name. */
  name: string;
  key?: string;
  /** Unique in the page, and the prefix of the ids that `useId` gives inside. */
  id: string;
  /** When to wake, unless at once. */
  client?: string;
  /** An `IslandValues`, encoded. */
  values: Record<string, unknown>;
  /** Whether the props hold JSX, and whether they hold signals. */
  slots?: boolean;
  signals?: boolean;
  /** The props that were promises. */
  promised?: string[];
}

/** What an island starts from. */
export interface IslandValues {
  props: Record<string, unknown>;
  widgets?: Record<string, Outcome>;
  dynamicIds?: string[];
}

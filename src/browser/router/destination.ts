/**
 * The contract between the router and its two ways to put a page on screen: rendering it, and merging its HTML.
 * @module
 */
import type { Place } from "../../page/router-types.ts";
import type { DataResponse, TableRoute } from "../../shared/page-data.ts";

/** A page that the router is on its way to. */
export interface Destination {
  route: TableRoute;
  place: Place;
  /** Its data or its HTML, according to its mode, where it has any. */
  response?: Promise<Response>;
  /** The data, when the server was asked for it in the course of routing. */
  data?: DataResponse;
  /** Aborts when the navigation is overtaken, or later when the page is left. */
  signal?: AbortSignal;
  /** What went wrong, for the error page. */
  error?: unknown;
}

/** Puts a loaded page on screen. */
export type Commit = () => void;

/** How loading ended: ready to commit, redirected to a URL, or not found. Anything else is thrown. */
export type Loaded = Commit | string | 404;

/** The default export of a route's first script. */
export type Load = (destination: Destination) => Promise<Loaded>;

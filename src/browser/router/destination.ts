/**
 * The contract between the router and its two ways to put a page on screen: rendering it, and merging its HTML.
 * @module
 */
import type { ComponentChildren, ComponentType } from "preact";
import type { Loadable } from "../../page/rendering/initial-props.ts";
import type { NextRouter, Place } from "../../page/router/types.ts";
import type { AppContext } from "../../page/types.ts";
import type { DataResponse, TableRoute } from "../../shared/document/page-data.ts";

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

/** A promise, if the page suspends and the last one stays on screen meanwhile. */
export type Arrival = Promise<void> | void;

/** Puts a loaded page on screen. A page that renders calls `mutated` before its layout effects. */
export type Commit = (mutated?: () => void) => Arrival;

/** How loading ended: ready to commit, redirected to a URL, or not found. Anything else is thrown. */
export type Loaded = Commit | string | 404;

type Props = Record<string, unknown>;

/** A page that hydrates, with its props. */
export interface View {
  App: ComponentType<Props> & Loadable<AppContext>;
  Page: ComponentType<Props>;
  props: Props;
  /** If this fails too, there is nothing left to show. */
  isErrorPage?: boolean;
}

/** The default export of the first script of a page that hydrates. For any other page it is a function that loads. */
export interface PageModule extends Pick<View, "App" | "Page"> {
  /** `switchStyles` turns on the page's stylesheets, and with `alone` turns off the others. */
  show(view: View, switchStyles: (alone: boolean) => void, mutated?: () => void): Arrival;
  appTree(view: View, router: NextRouter): ComponentChildren;
  makeRouter(place: Place): NextRouter;
}

/**
 * What the dev server and an open page say to each other. The server only announces that something changed. The page
 * then says what it holds and is told what it lacks, so a tab that slept through ten edits catches up in one step.
 * @module
 */
import type { PageRoute } from "../shared/formats/manifest.ts";

/** Where the dev server's own files and endpoints are, after the asset prefix. */
export const DEV_PATH = "/_next/static/dev/";

/** One line of a stack trace, in the source's terms. */
export interface Frame {
  name?: string;
  file: string;
  line?: number;
  column?: number;
  /** Whether it lies in the app's own code. */
  own: boolean;
}

/** An error as the overlay shows it. */
export interface ShownError {
  kind: "build" | "server" | "browser" | "hydration";
  name?: string;
  message: string;
  /** `file:line:column`. */
  place?: string;
  /** A code frame, or for a hydration mismatch the lines of both versions. */
  excerpt?: string;
  frames: Frame[];
}

/** What a browser knows about the page on screen. */
export interface PageState extends Pick<PageRoute, "kind" | "mode" | "styles" | "lazyStyles"> {
  route: string;
  /** Why the page has its mode. */
  reason: string;
  /** Whether a build would let it wake part by part. */
  wakes?: boolean;
}

/** What a document tells the script that keeps it fresh. */
export interface DocumentState {
  /** Changes whenever the config is read again, which no open page survives. */
  session: string;
  /** Counts the batches of changed files. */
  revision: number;
  /** The indicator's corner, or false for none. */
  indicator: string | false;
  page?: PageState;
  /** What the server met instead of the page. */
  error?: ShownError;
}

/** What a page holds. */
export interface SyncRequest {
  session: string;
  revision: number;
  route: string;
  /** The version of each of the app's modules that it has, by id. */
  modules: Record<string, number>;
}

/** What brings a page up to date. */
export interface SyncAnswer {
  revision: number;
  /** Nothing less than a new document will do. */
  reload?: boolean;
  /** Why the page cannot be compiled. */
  error?: ShownError;
  page?: PageState;
  /** Scripts that define the modules which changed. */
  scripts?: string[];
  /** Whether the page's data, or its HTML if its code stays on the server, may have changed. */
  content?: boolean;
  /** What went wrong when the server last rendered the page. */
  reported?: ShownError[];
}

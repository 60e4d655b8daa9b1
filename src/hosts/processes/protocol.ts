/**
 * What the primary process of `--workers` and the processes that serve tell each other.
 * @module
 */

/** Holds a `Posting` as JSON, in a process that the primary started. */
export const WORKER_VARIABLE = "SKERRY_WORKER";

/** What a serving process is told at its start. */
export interface Posting {
  port: number;
  /** The port is shared by `SO_REUSEPORT`, and not by `node:cluster`. */
  reusePort: boolean;
  /** The build that its siblings serve, which it takes in place of a newer one. */
  stamp?: string;
}

/** How this program was started, before it moved to the app's folder and read the app's `.env` files. */
export interface Launch {
  cwd: string;
  env: Record<string, string | undefined>;
}

/** A call on the store that the primary keeps. Pages are in base64, and without a `folder` they stay in memory. */
export type StoreCall =
  | { type: "get"; folder?: string; key: string }
  | { type: "set"; folder?: string; key: string; page: string; renderedAt: number; pinned: boolean }
  | { type: "announce"; key: string; renderedAt: number }
  | { type: "lock"; key: string; ms: number }
  | { type: "unlock"; key: string; token: number };

/** What a serving process asks of the primary. */
export type ToPrimary = StoreCall | { type: "ready"; stamp: string };

/** What the primary asks of a serving process. */
export type ToWorker =
  | { type: "changed"; key: string; renderedAt: number }
  | { type: "stop"; signal: string; isReplaced: boolean };

/** This process's posting, if it has one. */
export function postingOf(): Posting | undefined {
  return JSON.parse(process.env[WORKER_VARIABLE] ?? "null") ?? undefined;
}

/** Notes how the program was started. Call it before anything changes that. */
export function noteLaunch(): Launch {
  return { cwd: process.cwd(), env: { ...process.env } };
}

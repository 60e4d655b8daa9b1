/**
 * Holes: places in rendered HTML whose content has to be waited for.
 * @module
 */
import type { Render } from "./state.ts";

/** Takes the parts of a page that follow its shell. */
export interface PartSink {
  /** Keeps the response open until `work` ends. */
  track(work: Promise<unknown>): void;
  /** Sends HTML for the range with this id. */
  send(id: string, html: string): void;
}

/** The circumstances in which holes are being filled. */
export interface Pass {
  render: Render;
  /** Absent when the document has to be finished in order. */
  sink?: PartSink;
  /** Tells the nearest `Suspense` that it should not wait for this. */
  suspend(): void;
  /** Resolves when the surrounding HTML has been sent. */
  sent: Promise<unknown>;
  /** Deals with an error in a part whose surroundings may already have been sent. */
  fail(error: unknown): Promise<void>;
}

/** Gives the HTML of one hole, with no holes left in it. */
export type Hole = (pass: Pass) => Promise<string>;

const MAX_HOLES = 100_000;

// It is random so that no text on a page can pose as a hole. Workers allow no randomness while modules load.
let mark: string | undefined;

/** Returns text that stands for the hole until `settle` replaces it. */
export function addHole(render: Render, hole: Hole): string {
  if (render.holes.length >= MAX_HOLES) {
    throw new Error("A component keeps suspending.\nCreate the promise that it waits for outside of rendering.");
  }
  mark ??= `\0${crypto.randomUUID()}\0`;
  return `${mark}${render.holes.push(hole) - 1}${mark}`;
}

/** Fills all the holes in `html`, at the same time. */
export async function settle(html: string, pass: Pass): Promise<string> {
  if (!mark || !html.includes(mark)) return html;
  const pieces = html.split(mark).map((piece, index) => index % 2 ? pass.render.holes[Number(piece)](pass) : piece);
  return (await Promise.all(pieces)).join("");
}

/** Fills the holes of a tree that does not stream. */
export function settleInOrder(html: string, render: Render): Promise<string> {
  return settle(html, { render, suspend() {}, sent: Promise.resolve(), fail: (error) => Promise.reject(error) });
}

/** A promise with its `resolve`. */
export function deferred<T = void>(): { promise: Promise<T>; resolve(value: T | Promise<T>): void } {
  let resolve!: (value: T | Promise<T>) => void;
  return { promise: new Promise<T>((settled) => resolve = settled), resolve };
}

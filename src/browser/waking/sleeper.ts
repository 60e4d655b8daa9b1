/**
 * One boundary while it sleeps, and the moments at which it wakes by itself.
 * @module
 */
import { preloadDynamic } from "../../page/dynamic/registry.ts";
import type { Changes } from "../../page/router/live.ts";
import { flushSync } from "../../react/reconciler/scheduler.ts";
import { ON_INTENT } from "../../shared/document/needs.ts";
import { type Undo, undoerOf } from "./changes.ts";
import { giveUp, loadBoundary, supplied } from "./code.ts";
import { sleepers } from "./intent.ts";
import { type BoundaryRange, isUrgent, listens, rangesIn, wakesUnasked } from "./range.ts";
import { recordChanges } from "./record.ts";

/** A busy page is never idle, and effects must run all the same. */
const IDLE_LIMIT_MS = 1000;

const loadedDynamic = new Set<string>();

/** Runs a task once the browser has nothing else to do. */
export function whenIdle(task: () => void): void {
  if (typeof requestIdleCallback == "function") requestIdleCallback(task, { timeout: IDLE_LIMIT_MS });
  else setTimeout(task);
}

/** Loads all that it takes to hydrate these ranges. */
export async function loadRanges(ranges: BoundaryRange[]): Promise<void> {
  await Promise.all(ranges.map(({ id }) => loadBoundary(id)));
  const dynamicIds = ranges.flatMap((range) => range.dynamicIds ?? []);
  await preloadDynamic(dynamicIds);
  for (const id of dynamicIds) loadedDynamic.add(id);
}

/** Whether a range can hydrate now. */
export function isLoaded({ id, dynamicIds = [] }: BoundaryRange): boolean {
  return supplied.has(id) && dynamicIds.every((dynamicId) => loadedDynamic.has(dynamicId));
}

/** A boundary whose HTML stands, and whose component has not run. */
export interface Sleeper {
  range: BoundaryRange;
  changes?: Changes;
  /** Present if other scripts have changed its DOM. */
  undo?: Undo;
  /** Set when it is to hydrate in its next render. */
  isWanted?: boolean;
  /** Waits for its moment, once the render that made it has been kept. Returns `end`. */
  start(): () => void;
  /** Resolves when it has hydrated and its effects have run. Inner boundaries around `target` wake with it. */
  wake(target?: Node): Promise<void>;
  /** It has woken, or has been unmounted. */
  end(): void;
}

/** `redraw` renders its stand-in again. */
export function createSleeper(range: BoundaryRange, redraw: () => void): Sleeper {
  const { elements } = range;
  const sleeper: Sleeper = { range, start, wake, end };
  let markEnded: () => void;
  const ended = new Promise<void>((resolve) => markEnded = resolve);
  let sight: IntersectionObserver | undefined;
  let isOver = false;

  function start(): () => void {
    sleeper.changes = recordChanges(elements);
    for (const element of listens(range) ? elements : []) sleepers.set(element, sleeper);
    // If this fails, the visitor's first use of it tries again.
    const wakeQuietly = () => wake().catch(() => {});
    if (wakesUnasked(range)) whenIdle(() => wake().catch(giveUp));
    else if (range.needs & ON_INTENT) {
      sight = new IntersectionObserver((all) => all.some((one) => one.isIntersecting) && whenIdle(wakeQuietly));
      for (const element of elements) sight.observe(element);
      if (!elements.length) whenIdle(wakeQuietly);
    }
    return end;
  }

  async function wake(target?: Node): Promise<void> {
    if (isOver) return;
    const holdsTarget = (inner: BoundaryRange) =>
      listens(inner) && inner.elements.some((top) => top.contains(target ?? null));
    await loadRanges([range, ...rangesIn(range.nodes).filter((inner) => isUrgent(inner) || holdsTarget(inner))]);
    sleeper.undo ??= await undoerOf(sleeper.changes);
    if (!sleeper.isWanted && !isOver) {
      sleeper.isWanted = true;
      flushSync(redraw);
    }
    return ended;
  }

  function end(): void {
    isOver = true;
    sleeper.changes?.observer.disconnect();
    sight?.disconnect();
    for (const element of elements) if (sleepers.get(element) == sleeper) sleepers.delete(element);
    markEnded();
  }
  return sleeper;
}

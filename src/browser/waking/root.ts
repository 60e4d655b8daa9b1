/**
 * What a page with boundaries does around the hydration of its root.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { flushEffects, runTask } from "../../react/reconciler/scheduler.ts";
import { MISNESTED, ON_INTENT } from "../../shared/document/needs.ts";
import { addLink } from "../router/assets.ts";
import { giveUp, knownBoundaries, loadBoundary, supplied } from "./code.ts";
import { listenForIntent, sleepers } from "./intent.ts";
import { adoptLinks } from "./links.ts";
import { type BoundaryRange, isUrgent, rangesIn } from "./range.ts";
import { loadRanges, whenIdle } from "./sleeper.ts";

/** Holds all of the visitor's events until `work` has ended, and what follows from it has been rendered. */
export function holdEventsUntil(work: Promise<unknown>): Promise<unknown> {
  const root = document.getElementById("__next")!;
  const settled = work.catch(giveUp);
  const over = settled.then(async () => {
    // The render that waits for the same promise is asked for first.
    await null;
    if (sleepers.get(root) == holder) sleepers.delete(root);
  });
  const holder = {
    wake: () =>
      over.then(() => {
        runTask();
        flushEffects();
      }),
  };
  sleepers.set(root, holder);
  return settled;
}

/** Loads the boundaries that have to hydrate with the root, and holds the visitor's events until it has. */
export async function prepareRoot(): Promise<void> {
  const known = Object.entries(knownBoundaries());
  if (!known.length) return;
  const ranges = rangesIn([document.getElementById("__next")!]);
  listenForIntent();
  adoptLinks();
  document.addEventListener("skerry:content", adoptLinks);
  // The page's entry sets `wake` once this function has begun, and reports its own failure.
  const hydrated = Promise.resolve().then(() => live.wake!()).catch(() => {});
  holdEventsUntil(hydrated).then(() => whenIdle(() => fetchAhead(ranges)));

  // A parser that moves elements has moved the comments with them.
  const urgent = live.data.waking!.needs & MISNESTED ? ranges : ranges.filter(isUrgent);
  const expected = known.filter(([id, { isExpected }]) => isExpected && !ranges.some((range) => range.id == id));
  await Promise.all([loadRanges(urgent), ...expected.map(([id]) => loadBoundary(id))]).catch(giveUp);
}

function fetchAhead(ranges: BoundaryRange[]): void {
  for (const [id, { scripts, loadsAnyway }] of Object.entries(knownBoundaries())) {
    const own = ranges.filter((range) => range.id == id);
    if (loadsAnyway) loadBoundary(id).catch(giveUp);
    else if (!supplied.has(id) && (!own.length || own.some(({ needs }) => needs & ON_INTENT))) {
      for (const file of scripts) addLink("prefetch", file);
    }
  }
}

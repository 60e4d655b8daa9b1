/**
 * Gives each transition a lane, so that one which waits does not hold up another that has nothing to do with it.
 * @module
 */
import { extensions } from "./extensions.ts";
import { type Lanes, NAVIGATION, type Root, TRANSITIONS } from "./fiber.ts";
import { requestTask, withTiming } from "./scheduler.ts";

let lane = 0;
/** Whether the transitions of the current event have been given that lane. */
let isTaken = false;
/** How many asynchronous actions are running. All transitions share a lane meanwhile, and it waits for them. */
let actions = 0;

function chooseLanes(root: Root, ready: Lanes): Lanes {
  const pending = root.top.lanes | root.top.below;
  const ties = root.ties = root.ties?.map((tie) => tie & pending).filter((tie) => tie & (tie - 1));
  for (let rest = ready; rest;) {
    let chosen = rest & -rest;
    for (let before = 0; before != chosen;) {
      before = chosen;
      for (const tie of ties ?? []) if (tie & chosen) chosen |= tie;
    }
    if (!(actions && chosen & lane)) return chosen;
    rest &= ~chosen;
  }
  return 0;
}

/** Runs a function whose updates are part of the current transition. */
export function inTransition<T>(run: () => T): T {
  if (!isTaken && !actions) {
    extensions.chooseLanes = chooseLanes;
    lane = (lane * 2) & TRANSITIONS || NAVIGATION * 2;
    isTaken = true;
    queueMicrotask(() => isTaken = false);
  }
  return withTiming({ lane }, run);
}

/** Keeps the current transition from being shown until a promise has settled. */
export function holdUntil(ending: Promise<unknown>): void {
  actions++;
  ending.finally(() => {
    actions--;
    if (__SKERRY__.browser) requestTask();
  });
}

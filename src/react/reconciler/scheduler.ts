/**
 * When renders and passive effects run. As in React, an update from a click, a key or the like renders in a microtask,
 * one from a layout effect at the end of its commit, and any other in the next task. Transitions come last.
 * @module
 */
import { extensions } from "./extensions.ts";
import { ALWAYS, type Fiber, type Lanes, mistake, type Root, URGENT } from "./fiber.ts";

/** The events that are each one deliberate act. */
const DISCRETE =
  /click|focus|blur|input|cancel|^key|^(drag|touch|composition)(start|end)|(down|up|change)$|^(close|contextmenu|copy|cut|drop|invalid|paste|pause|play|popstate|reset|resize|seeked|select|submit|toggle)$/i;
/** How many renders may follow from each other with no pause. React never allows more. */
const MOST_NESTED = 51;

/** The circumstances that decide when an update renders. */
export const timing: {
  lane: Lanes;
  /** Overrides what the current event suggests. */
  isPrompt?: boolean;
  /** Whether a render, a commit or a run of effects is under way. */
  isBusy?: boolean;
  /** Whether updates wait for the end of a handler. Only an old React renders them sooner. */
  isBatched?: boolean;
} = { lane: URGENT, isPrompt: undefined, isBusy: false, isBatched: false };

/** The passive cleanups and effects that commits have left to run. All the first run before any of the second. */
export const cleanups: (() => void)[] = [];
export const effects: (() => void)[] = [];

const roots = new Set<Root>();
let channel: MessageChannel | undefined;
let hasTask = false;
let hasMicrotask = false;
let nested = 0;

/** Runs a function under other circumstances. */
export function withTiming<T>(changes: Partial<typeof timing>, run: () => T): T {
  const outer = { ...timing };
  Object.assign(timing, changes);
  try {
    return run();
  } finally {
    Object.assign(timing, outer);
  }
}

/** Notes that a fiber has an update, and sees to a render. */
export function schedule(fiber: Fiber, lane: Lanes = URGENT, isPrompt?: boolean): void {
  if (fiber.isGone) return;
  if (nested > MOST_NESTED) {
    nested = 0;
    throw mistake(
      "Maximum update depth exceeded.",
      __SKERRY__.dev && "A component sets state in a layout effect or lifecycle at each render.",
    );
  }
  fiber.lanes |= lane;
  for (let above = fiber.parent; above; above = above.parent) above.below |= lane;
  isPrompt ??= timing.isPrompt ?? (__SKERRY__.traits.rendersEagerly || DISCRETE.test(window.event?.type ?? ""));
  if (lane == URGENT && isPrompt) {
    fiber.root.isPrompt = true;
    if (!hasMicrotask) {
      queueMicrotask(() => {
        hasMicrotask = false;
        flushPrompt();
      });
    }
    hasMicrotask = true;
  }
  resume(fiber.root);
}

/** Has a tree try again whatever it has left to do. */
export function resume(root: Root): void {
  root.blocked = 0;
  roots.add(root);
  requestTask();
}

/** Sees to it that what is left runs in a later task. */
export function requestTask(): void {
  if (hasTask) return;
  hasTask = true;
  // Unlike a timer, a message is not slowed down by nesting or in a hidden tab.
  channel ??= new MessageChannel();
  channel.port1.onmessage = runTask;
  channel.port2.postMessage(0);
}

function nextLane(root: Root): Lanes {
  const ready = (root.top.lanes | root.top.below) & ~root.blocked & ~ALWAYS;
  // The lowest bit is the most pressing.
  return extensions.chooseLanes?.(root, ready) ?? ready & -ready;
}

/** Runs the effects that are due and one render of each tree. Returns whether there is more to do. */
export function runTask(): boolean {
  hasTask = false;
  const due = [...roots];
  flushEffects();
  flushPrompt();
  for (const root of due) {
    const lane = nextLane(root);
    if (lane) root.work(lane);
    flushPrompt();
  }
  for (const root of roots) {
    if (nextLane(root)) requestTask();
    else if (!(root.top.lanes | root.top.below)) roots.delete(root);
  }
  return hasTask;
}

/** Runs the passive effects of earlier commits. */
export function flushEffects(): void {
  const due = [...cleanups.splice(0), ...effects.splice(0)];
  if (due.length) withTiming({ lane: URGENT, isPrompt: false, isBusy: true }, () => due.forEach((run) => run()));
}

/** Renders the updates that may not wait for a task. Inside a render or an effect, they follow when that is over. */
export function flushPrompt(): void {
  if (timing.isBusy) return;
  for (let root; (root = [...roots].find(({ isPrompt }) => isPrompt)); nested++) {
    flushEffects();
    root.isPrompt = false;
    if (nextLane(root) == URGENT) root.work(URGENT, !__SKERRY__.traits.rendersEagerly);
  }
  nested = 0;
}

/** Where the app's React would have rendered an update by now, does so. */
export function flushIfEager(): void {
  if (__SKERRY__.traits.rendersEagerly && !timing.isBatched) flushPrompt();
}

/** Applies the updates that `change` makes before it returns. */
export function flushSync<T>(change?: () => T): T | undefined {
  try {
    return change && withTiming({ lane: URGENT, isPrompt: true, isBatched: true }, change);
  } finally {
    flushPrompt();
  }
}

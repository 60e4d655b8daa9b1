/**
 * The queue of updates behind a piece of state. It is a linked list that is only ever added to, so a render that is
 * thrown away loses nothing, and updates that a render skipped are later applied in their right order.
 * @module
 */
import { call } from "./current.ts";
import { ALWAYS, type Fiber, type Hook, type Lanes, TRANSITIONS, URGENT } from "./fiber.ts";
import { flushIfEager, schedule, timing } from "./scheduler.ts";

/** Gives the next state. */
// deno-lint-ignore no-explicit-any
export type Reducer = (state: any, action: any) => unknown;

interface Update {
  action?: unknown;
  lane: Lanes;
  next?: Update;
}

/** What all versions of a state share. */
export interface Queue {
  last: Update;
  /** The transitions that have changed it. */
  lanes?: Lanes;
  /** The state as it was last rendered. */
  rendered?: unknown;
  dispatch(action: unknown): void;
}

/** A state in one render. */
export interface State extends Hook {
  queue: Queue;
  /** The state before the first update that was skipped, and the update that led to it. */
  base: unknown;
  from: Update;
}

/** Whether `useState` is to call a value. What `memo`, `forwardRef` and `lazy` make is no function in React. */
export function isCallable(value: unknown): value is (state?: unknown) => unknown {
  return typeof value == "function" && !("$$typeof" in value);
}

/** The reducer of `useState`. */
export function applyAction(state: unknown, action: unknown): unknown {
  return isCallable(action) ? action(state) : action;
}

/** A new state. With `isEager`, an update that changes nothing causes no render. */
export function createState(fiber: Fiber, value: unknown, isEager?: boolean): State {
  const queue: Queue = {
    last: { lane: URGENT },
    dispatch(action): void {
      if (call?.draft.fiber == fiber && !fiber.instance) return void call.made.push([queue, action]);
      if (fiber.isGone) return;
      if (isEager && !fiber.lanes && !fiber.wasUpdated) {
        try {
          const next = applyAction(queue.rendered, action);
          if (Object.is(next, queue.rendered)) return;
          action = () => next;
        } catch {
          // The render will meet the error again, where a boundary can catch it.
        }
      }
      const { lane } = timing;
      if (lane & TRANSITIONS) (fiber.root.ties ??= []).push(queue.lanes = (queue.lanes! & fiber.lanes) | lane);
      queue.last = queue.last.next = { action, lane };
      schedule(fiber, lane);
      flushIfEager();
    },
  };
  return { queue, value, base: value, from: queue.last };
}

/** The state after the updates that the current render includes. */
export function advance(state: State, reducer: Reducer): State {
  const { draft, repeatsFor } = call!;
  let { queue, value, base, from } = state;
  if (repeatsFor) {
    for (const [target, action] of repeatsFor) if (target == queue) value = reducer(value, action);
    if (!from.next) base = value;
  } else if (from.next) {
    value = base;
    let hasSkipped = false;
    for (let next: Update | undefined = from.next; next; next = next.next) {
      const update = next;
      const { lane } = update;
      if (lane & draft.scope!.lanes) value = reducer(value, update.action);
      else {
        hasSkipped = true;
        continue;
      }
      if (!hasSkipped) [base, from] = [value, update];
      else {
        // It stays in the list, and once it has been shown no render may leave it out.
        update.lane = ALWAYS;
        draft.scope!.undo.push(() => update.lane = lane);
      }
    }
  }
  if (!Object.is(value, state.value)) draft.hasChanged = true;
  queue.rendered = value;
  return { queue, value, base, from };
}

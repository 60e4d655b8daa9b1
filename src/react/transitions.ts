/**
 * Transitions, and React 19's actions: transitions that may be asynchronous, and the state that follows them.
 * @module
 */
import { foreign, routed } from "./foreign/dispatcher.ts";
import { useCallback, useRef, useState } from "./hooks.ts";
import { useInsertionEffect } from "./more-hooks.ts";
import { URGENT } from "./reconciler/fiber.ts";
import { withTiming } from "./reconciler/scheduler.ts";
import { holdUntil, inTransition } from "./reconciler/transition-lanes.ts";
import { isThenable } from "./reconciler/tree.ts";

type Action = () => unknown;

/** Runs an action. Its updates, and those of every transition meanwhile, are shown together once it has ended. */
export function runAction(action: Action, fail: (error: unknown) => void): void {
  // Another renderer reads there whether an update is part of a transition.
  const shared = foreign as { T?: object | null };
  const outer = shared.T;
  shared.T = {};
  try {
    const result = inTransition(action);
    if (isThenable(result)) holdUntil(Promise.resolve(result).catch(fail));
  } catch (error) {
    fail(error);
  } finally {
    shared.T = outer ?? null;
  }
}

/** Marks the updates that an action makes as able to wait: the old screen stays up while the new one suspends. */
export function startTransition(action: Action): void {
  runAction(action, globalThis.reportError?.bind(globalThis) ?? console.error);
}

const urgently = (update: () => void) => withTiming({ lane: URGENT, isPrompt: true }, update);

function useOwnTransition(): [isPending: boolean, start: (action: Action) => void] {
  const [state, setState] = useState<boolean | [error: unknown]>(false);
  const start = useCallback((action: Action) => {
    urgently(() => setState(true));
    inTransition(() => setState(false));
    runAction(action, (error) => inTransition(() => setState([error])));
  }, []);
  if (typeof state != "boolean") throw state[0];
  return [state, start];
}

/** Whether a transition is under way, and the function that starts one. Its errors reach an error boundary. */
export const useTransition: typeof useOwnTransition = /* @__PURE__ */ routed("useTransition", useOwnTransition);

/** The last result of an action, a function that runs it after any earlier run, and whether it is running. */
export function useActionState<State, Payload>(
  action: (state: State, payload: Payload) => State | Promise<State>,
  initial: State,
): [state: State, dispatch: (payload: Payload) => void, isPending: boolean] {
  const [state, setState] = useState(() => initial);
  const [isPending, start] = useTransition();
  const latest =
    useRef<{ action: typeof action; state: State; last?: PromiseLike<unknown> }>({ action, state }).current;
  if (__SKERRY__.browser) useInsertionEffect(() => void (latest.action = action));
  const dispatch = useCallback((payload: Payload) => {
    const { action } = latest;
    function keep(next: State): void {
      latest.state = next;
      inTransition(() => setState(() => next));
    }
    function run(): PromiseLike<void> | void {
      const result = action(latest.state, payload);
      return isThenable(result) ? result.then(keep as (next: unknown) => void) : keep(result as State);
    }
    start(() => {
      const running = latest.last = latest.last?.then(run) ?? run() ?? undefined;
      const forget = () => void (latest.last == running && (latest.last = undefined));
      running?.then(forget, forget);
      return running;
    });
  }, []);
  return [state, dispatch, isPending];
}

/** A value with changes laid over it, which last until the transition that they were made in is shown. */
export function useOptimistic<State, Change = State>(
  state: State,
  apply: (state: State, change: Change) => State = (state, change) =>
    typeof change == "function" ? change(state) : change,
): [state: State, change: (change: Change) => void] {
  const [changes, setChanges] = useState<Change[]>([]);
  const add = useCallback((change: Change) => {
    urgently(() => setChanges((earlier) => [...earlier, change]));
    inTransition(() => setChanges([]));
  }, []);
  return [changes.reduce((result, change) => apply(result, change), state), add];
}

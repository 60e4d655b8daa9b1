/**
 * React 19's actions: transitions that may be asynchronous, and the state that follows them. Rendering itself is
 * never deferred.
 * @module
 */
import { useCallback, useRef, useState } from "preact/hooks";

type Action = () => unknown;

let running = 0;
const waiting: (() => void)[] = [];

/** Runs an action, and calls `done` when it and every action that overlaps it have ended, as React does. */
export function runAction(action: Action, done: () => void, fail: (error: unknown) => void): void {
  function end(): void {
    if (!--running) waiting.splice(0).forEach((task) => task());
  }
  running++;
  waiting.push(done);
  try {
    const result = action() as Partial<Promise<unknown>> | undefined;
    if (typeof result?.then == "function") return void Promise.resolve(result).catch(fail).finally(end);
  } catch (error) {
    fail(error);
  }
  end();
}

/** Gives a function that throws its argument to the nearest error boundary. */
function useFailure(): (error: unknown) => void {
  const [failure, setFailure] = useState<[unknown]>();
  if (failure) throw failure[0];
  return useCallback((error) => setFailure([error]), []);
}

/** Runs an action, for the length of which optimistic values hold. */
export function startTransition(action: Action): void {
  runAction(action, () => {}, globalThis.reportError?.bind(globalThis) ?? console.error);
}

/** Whether an action is under way, and the function that starts one. */
export function useTransition(): [isPending: boolean, start: (action: Action) => void] {
  const [isPending, setPending] = useState(false);
  const fail = useFailure();
  const start = useCallback((action: Action) => {
    setPending(true);
    runAction(action, () => setPending(false), fail);
  }, []);
  return [isPending, start];
}

/** The last result of an action, a function that runs it after any earlier run, and whether it is running. */
export function useActionState<State, Payload>(
  action: (state: State, payload: Payload) => State | Promise<State>,
  initial: State,
): [state: State, dispatch: (payload: Payload) => void, isPending: boolean] {
  const [state, setState] = useState(() => initial);
  const [isPending, start] = useTransition();
  const latest = useRef<{ action: typeof action; state: State; queue?: Promise<unknown> }>({ action, state }).current;
  latest.action = action;
  const dispatch = useCallback((payload: Payload) => {
    const run = async () => void (latest.state = await latest.action(latest.state, payload));
    start(() => {
      waiting.push(() => {
        latest.queue = undefined;
        setState(() => latest.state);
      });
      return latest.queue = latest.queue?.then(run) ?? run();
    });
  }, []);
  return [state, dispatch, isPending];
}

/** A value with changes laid over it, which last until the running actions end. */
export function useOptimistic<State, Change = State>(
  state: State,
  apply: (state: State, change: Change) => State = (state, change) =>
    typeof change == "function" ? change(state) : change,
): [state: State, change: (change: Change) => void] {
  const [changes, setChanges] = useState<Change[]>([]);
  const add = useCallback((change: Change) => {
    if (!running) return;
    setChanges((earlier) => [...earlier, change]);
    waiting.push(() => setChanges([]));
  }, []);
  return [changes.reduce((result, change) => apply(result, change), state), add];
}

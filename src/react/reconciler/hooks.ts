/**
 * The hooks, as they are in a browser.
 * @module
 */
import { afterCommit, call, currentDraft } from "./current.ts";
import { reportCaught } from "./errors.ts";
import { DEFERRED, type Fiber, type Hook, LAYOUT, PASSIVE, type Ref, URGENT } from "./fiber.ts";
import { schedule } from "./scheduler.ts";
import { advance, applyAction, createState, isCallable, type Reducer, type State } from "./state.ts";
import { pathFrom } from "./tree.ts";

type Deps = Hook["deps"];

/** Gives the hook at the next place its version for this render. */
export function useHook<T extends Hook>(next: (earlier: T | undefined, fiber: Fiber) => T): T {
  const { hooks, fiber } = currentDraft();
  // The place is taken first, since `next` may run code that calls other hooks.
  const place = hooks.length++;
  return hooks[place] = next(call!.earlier[place] as T | undefined, fiber);
}

function isSame(before: Deps, now: Deps): boolean {
  return !!before && !!now && now.every((value, index) => index >= before.length || Object.is(value, before[index]));
}

/** A state and the function that queues an action for it. */
export function useReducer(reducer: Reducer, initial: unknown, init?: (initial: unknown) => unknown): unknown[] {
  const { value, queue } = useHook<State>((earlier, fiber) =>
    advance(earlier ?? createState(fiber, init ? init(initial) : initial, reducer == applyAction), reducer)
  );
  return [value, queue.dispatch];
}

/** A state and the function that sets it. */
export function useState<T>(initial?: T | (() => T)): [T, (next: T | ((state: T) => T)) => void] {
  return useReducer(applyAction, initial, (first) => isCallable(first) ? first() : first) as never;
}

/** A value that is worked out again when a dependency changes. */
export function useMemo<T>(compute: () => T, deps: Deps): T {
  return useHook((earlier) => earlier && isSame(earlier.deps, deps) ? earlier : { value: compute(), deps }).value as T;
}

/** An object that stays the same for the life of the component. */
export function useRef<T>(current: T): { current: T } {
  return useHook((earlier) => earlier ?? { value: { current } }).value as { current: T };
}

/** An effect of any kind. */
export function useEffectOf(kind: number, run: () => unknown, deps?: Deps): void {
  const { hooks, effects, fiber } = currentDraft();
  const committed = fiber.hooks[hooks.length];
  const effect = { kind, run, deps, kept: committed?.kept ?? {} };
  hooks.push(effect);
  if (!isSame(committed?.deps, deps)) effects!.push(effect);
}

/** Sets a ref, and returns the function that takes that back. */
export function attachRef(ref: NonNullable<Ref>, value: unknown): () => void {
  if (typeof ref != "function") {
    ref.current = value;
    return () => ref.current = null;
  }
  const cleanup = ref(value);
  return typeof cleanup == "function" ? cleanup as () => void : () => ref(null);
}

/** Gives a ref a value of the component's choosing. */
export function useImperativeHandle(ref: Ref, create: () => unknown, deps?: Deps): void {
  useEffectOf(LAYOUT, () => ref && attachRef(ref, create()), deps && [...deps, ref]);
}

/** The next id of the nearest scope, counted in the order in which the server counts. */
export function takeId(fiber: Fiber): string {
  const ids = pathFrom(fiber).find(({ ids }) => ids)!.ids!;
  return `${ids[0]}-${ids[1]++}`;
}

/** An id that is unique in the document, and the same as the server's. */
export function useId(): string {
  return useHook((earlier, fiber) => earlier ?? { value: takeId(fiber) }).value as string;
}

/** The state of a store that lives outside the tree. While hydrating it is the server's. */
export function useSyncExternalStore<T>(
  subscribe: (notify: () => void) => unknown,
  getSnapshot: () => T,
  getServerSnapshot?: () => T,
): T {
  const draft = currentDraft();
  const { fiber } = draft;
  const { cursor, isStatic } = draft.scope!;
  const value = (!fiber.props && (cursor || isStatic) && getServerSnapshot || getSnapshot)();
  useHook((earlier) => {
    if (!Object.is(earlier?.value, value)) draft.hasChanged = true;
    return { value };
  });
  const shown = useRef({ value, getSnapshot });
  function check(): void {
    try {
      const { value, getSnapshot } = shown.current;
      if (Object.is(value, getSnapshot())) return;
    } catch {
      // The render will meet the error again, where a boundary can catch it.
    }
    schedule(fiber, URGENT, true);
  }
  useEffectOf(PASSIVE, () => subscribe(check), [subscribe]);
  useEffectOf(PASSIVE, () => {
    shown.current = { value, getSnapshot };
    check();
  }, [subscribe, value, getSnapshot]);
  return value;
}

/** The value as it was, in an urgent render. A render that may be held up follows with the new one. */
export function useDeferredValue<T>(value: T, initial?: T): T {
  const draft = currentDraft();
  const { lanes, reveals, undo, onLag } = draft.scope!;
  const earlier = draft.fiber.hooks[draft.hooks.length];
  return useHook((_, fiber) => {
    const starts = !earlier || reveals;
    const before = starts ? initial === undefined ? value : initial : earlier.value;
    const lags = !Object.is(before, value) && !!(starts ? !(lanes & DEFERRED) : lanes & URGENT);
    // Each render decides anew whether another has to follow.
    if (fiber.lanes & DEFERRED) undo.push(() => fiber.lanes |= DEFERRED);
    fiber.lanes &= ~DEFERRED;
    if (lags) {
      afterCommit(draft, () => schedule(fiber, DEFERRED));
      onLag?.();
    }
    const shown = lags ? before : value;
    if (!Object.is(earlier?.value, shown)) draft.hasChanged = true;
    return { value: shown };
  }).value as T;
}

/** Preact's hook that makes a function component an error boundary. Gives the error and a way to try again. */
export function useErrorBoundary(onError?: (error: unknown) => void): [error: unknown, reset: () => void] {
  const draft = currentDraft();
  const failure = draft.caught?.[draft.caught.length - 1];
  draft.fiber.catches = true;
  const { value, queue } = useHook<State>((earlier, fiber) => {
    const state = advance(earlier ?? createState(fiber, undefined), (_, next) => next);
    return failure ? { ...state, value: failure.error, base: failure.error } : state;
  });
  reportCaught(draft, (error) => onError?.(error));
  return [value, () => queue.dispatch(undefined)];
}

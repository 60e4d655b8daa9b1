/**
 * Renders class components, with their lifecycle.
 * @module
 */
import { viewOf } from "../foreign/fibers.ts";
import { isShallowEqual } from "../memo.ts";
import { call, LEGACY, legacyContextFor, readContext } from "./current.ts";
import { attempt, reportCaught } from "./errors.ts";
import { type ComponentType, type Draft, HIDDEN, INSERTION, LAYOUT, type Props, UNCHANGED } from "./fiber.ts";
import { useEffectOf, useHook } from "./hooks.ts";
import { advance, createState, type State } from "./state.ts";
import { fibers } from "./tree.ts";

/** What `setState`, `replaceState` and `forceUpdate` queue. */
interface Update {
  change?: unknown;
  replaces?: boolean;
  forces?: boolean;
  callback?: unknown;
}

const NO_CONTEXT = {};
const NEVER: unknown[] = [];

function construct({ fiber, props }: Draft, context: unknown): Props {
  const instance: Props = fiber.instance = Reflect.construct(fiber.type as ComponentType, [props, context]);
  const state = createState(fiber, instance.state ??= null);
  const { dispatch } = state.queue;
  instance.updater = {
    first: state,
    applied: [],
    isMounted: () => !!fiber.props && !fiber.isGone,
    isOurs: true,
    enqueueSetState: (_: unknown, change: unknown, callback: unknown) => dispatch({ change, callback }),
    enqueueReplaceState: (_: unknown, change: unknown, callback: unknown) =>
      dispatch({ change, callback, replaces: true }),
    enqueueForceUpdate: (_: unknown, callback: unknown) => dispatch({ callback, forces: true }),
  };
  fibers.set(instance, fiber);
  Object.defineProperty(instance, "_reactInternals", { get: () => viewOf(fiber), configurable: true });
  fiber.catches = !!((fiber.type as ComponentType).getDerivedStateFromError || instance.componentDidCatch);
  return Object.assign(instance, { props, context, refs: {} });
}

/** Gives a class's output, or `UNCHANGED`. It runs as a function component would, and keeps its state in hooks. */
export function renderClass(draft: Draft): unknown {
  const { fiber, props, caught, scope } = draft;
  const type = fiber.type as ComponentType;
  const { getDerivedStateFromProps, getDerivedStateFromError, contextType } = type;
  const context = contextType ? readContext(contextType) : legacyContextFor(type) ?? NO_CONTEXT;
  const isNew = !fiber.instance;
  const instance: Props = fiber.instance ?? construct(draft, context);
  const oldProps = fiber.props;
  const earlier = call!.earlier[0] as State | undefined ?? instance.updater.first as State;
  const oldState = earlier.value;
  const hasNewContext = !!oldProps &&
    [...draft.reads ?? []].some(([key, value]) => !Object.is(value, fiber.reads?.get(key)));
  if (oldProps) {
    const old = { props: oldProps, state: oldState, context: instance.context };
    // An instance may have been given its state directly, which lasts until the next update.
    instance.props = oldProps;
    scope!.undo.push(() => Object.assign(instance, old));
  }

  /** Calls one of the methods that the newer ones rule out. An assignment to `this.state` there replaces the state. */
  function callOld(name: string, ...args: unknown[]): void {
    if (getDerivedStateFromProps || instance.getSnapshotBeforeUpdate) return;
    const { state } = instance;
    instance[name]?.(...args);
    instance[`UNSAFE_${name}`]?.(...args);
    if (instance.state !== state) instance.updater.enqueueReplaceState(instance, instance.state);
  }
  if (isNew) callOld("componentWillMount");
  else if (oldProps && (props != oldProps || hasNewContext)) callOld("componentWillReceiveProps", props, context);
  fiber.lanes &= ~scope!.lanes;

  let isForced = !oldProps || !!caught || !!fiber.isForced;
  const updates: Update[] = [];
  const merged = (state: unknown, change: unknown) => change == null ? state : { ...state as object, ...change };
  const hook = useHook(() =>
    advance(earlier, (state, update: Update) => {
      const { change } = update;
      const next = typeof change == "function" ? change.call(instance, state, props) : change;
      isForced ||= !!update.forces;
      updates.push(update);
      return update.replaces ? next : merged(state, next);
    })
  );
  // An error adds to the state that the failed render had derived.
  if (draft.attempted) hook.value = draft.attempted[0].value;
  for (const { error } of caught ?? []) hook.value = merged(hook.value, getDerivedStateFromError?.(error));
  const hasInput = isForced || hasNewContext || props != oldProps || hook.value !== oldState;
  if (hasInput) hook.value = merged(hook.value, getDerivedStateFromProps?.(props, hook.value));
  if (!hook.from.next) hook.base = hook.value;
  const state = hook.value;

  const renders = isForced ||
    (hasInput && (shouldUpdate(instance, props, state, context) || (contextType && hasNewContext)));
  if (renders && oldProps) callOld("componentWillUpdate", props, state, context);
  Object.assign(instance, { props, state, context });

  useEffectOf(LAYOUT, () => () => instance.componentWillUnmount?.(), NEVER);
  useEffectOf(LAYOUT, () => attempt(fiber, () => instance.componentDidMount?.()), NEVER);
  if (renders && oldProps && !scope!.reveals) {
    let snapshot: unknown;
    if (!(scope!.lanes & HIDDEN)) {
      draft.before = () => snapshot = instance.getSnapshotBeforeUpdate?.(oldProps, oldState);
    }
    draft.effects!.push({
      kind: LAYOUT,
      kept: {},
      run: () => attempt(fiber, () => instance.componentDidUpdate?.(oldProps, oldState, snapshot)),
    });
  }
  // Hidden content commits with no layout effects, and its callbacks wait until it is shown.
  const applied: Update[] = instance.updater.applied;
  useEffectOf(INSERTION, () => void applied.push(...updates));
  useEffectOf(LAYOUT, () => {
    for (const update of applied.splice(0)) {
      const { callback } = update;
      // An update that follows a skipped one is applied again later.
      update.callback = undefined;
      if (typeof callback == "function") attempt(fiber, () => callback.call(instance));
    }
  });
  reportCaught(draft, (error, info) => {
    (fiber.root.options.onCaughtError ?? ((thrown: unknown) => console.error(thrown)))(error, info);
    instance.componentDidCatch?.(error, info);
  });

  if (!renders) return UNCHANGED;
  // A boundary with only `componentDidCatch` shows nothing until that has set its state.
  const output = caught && !getDerivedStateFromError ? null : instance.render(props, state, context);
  if (instance.getChildContext) {
    fiber.provides = LEGACY;
    draft.value = { ...scope!.contexts.get(LEGACY) as object, ...instance.getChildContext() };
  }
  return output;
}

function shouldUpdate(instance: Props, props: Props, state: unknown, context: unknown): unknown {
  if (instance.shouldComponentUpdate) return instance.shouldComponentUpdate(props, state, context);
  return !instance.isPureReactComponent || !isShallowEqual(instance.props, props) ||
    !isShallowEqual(instance.state, state);
}

/**
 * The component that takes a boundary's place in a browser. It has the real props and contexts, and hands them to the
 * real component once that is needed and loaded.
 * @module
 */
import { type ComponentChildren, type ComponentType, type Context, h, type VNode } from "preact";
import { useContext, useEffect, useLayoutEffect, useMemo, useReducer, useState } from "../../react/hooks.ts";
import { live } from "../../page/router/live.ts";
import { dormantMarker, postponeReplacement, providersInScope, stayDormant } from "../../react/dormant.ts";
import { giveUp, knownBoundaries, loadBoundary, supplied } from "./code.ts";
import { isUrgent, rangeAt, rangesIn } from "./range.ts";
import { holdEventsUntil, prepareRoot } from "./root.ts";
import { createSleeper, isLoaded, type Sleeper } from "./sleeper.ts";
import { isSame, snapshotOf } from "./snapshot.ts";

/** What a boundary was given when the page hydrated, which is what its HTML shows. */
interface Asleep {
  sleeper: Sleeper;
  /** The contexts that it read. */
  contexts: Context<unknown>[];
  props: object;
  values: unknown[];
  snapshot: unknown[];
  /** Set in the render that hydrates it. */
  woke?: { isStale: boolean; redo?(): void; isDone?: boolean };
}

/** Makes the stand-in for one of a boundary's components. */
export function standIn(id: string, index: number): ComponentType<object> {
  live.prepareRoot = prepareRoot;
  return function Boundary(props: object): ComponentChildren {
    const start = dormantMarker();
    const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
    const [asleep] = useState(() => start && fallAsleep(start, props, redraw));
    const Real = supplied.get(id)?.[index];
    // The same element spares the real component a render when only a context has changed.
    const element = useMemo(() => Real && h(Real, props), [Real, props]);
    // Which of these a stand-in takes never changes, and so neither does the order of its hooks.
    if (asleep) return useWaking(asleep, { props, element, redraw });
    return element ?? h(Arriving, { id, redraw });
  };
}

/** Gives nothing for a boundary that can hydrate right away. */
function fallAsleep(start: Comment, props: object, redraw: () => void): Asleep | undefined {
  const range = rangeAt(start);
  if (isLoaded(range)) return;
  const [count, ...read] = range.contexts;
  // The server may have had providers that a browser lacks, such as those of `_document`.
  const providers = providersInScope().filter((_, at, all) => all.length != count || read.includes(at));
  const values = providers.map(({ value }) => value);
  const contexts = providers.map(({ context }) => context);
  return { sleeper: createSleeper(range, redraw), contexts, props, values, snapshot: snapshotOf([props, values]) };
}

function useWaking(
  asleep: Asleep,
  { props, element, redraw }: { props: object; element: VNode<object> | undefined; redraw(): void },
): ComponentChildren {
  const { sleeper, contexts } = asleep;
  const values = contexts.map((context) => useContext(context));
  const isStale = !asleep.woke && !isSame(asleep.snapshot, snapshotOf([props, values]));
  const canWake = () =>
    !sleeper.changes?.records.length &&
    [sleeper.range, ...rangesIn(sleeper.range.nodes).filter(isUrgent)].every(isLoaded);
  if (!asleep.woke && (sleeper.isWanted || (isStale && canWake()))) {
    asleep.woke = { isStale, redo: sleeper.undo?.() };
  }
  const { woke } = asleep;
  useLayoutEffect(() => {
    if (!woke && isStale) sleeper.wake().catch(giveUp);
    if (!woke || woke.isDone) return;
    woke.isDone = true;
    woke.redo?.();
    if (woke.isStale) redraw();
  });
  useEffect(() => {
    if (woke) sleeper.end();
  }, [woke]);
  useLayoutEffect(sleeper.start, []);
  if (!woke) return stayDormant();
  if (!woke.isStale) return element;

  // It hydrates with what its HTML shows, and then takes the changes as any update.
  const given = woke.isDone ? values : asleep.values;
  return contexts.reduceRight<ComponentChildren>(
    (children, context, at) => h(context, { value: given[at] }, children),
    woke.isDone ? element : h(element!.type as ComponentType<object>, asleep.props),
  );
}

/** Renders nothing for a boundary that appears for the first time, while its code and that of those inside loads. */
function Arriving({ id, redraw }: { id: string; redraw(): void }): null {
  const load = () => Promise.all([id, ...knownBoundaries()[id].inner ?? []].map(loadBoundary));
  // After a mismatch, what is on screen must not vanish meanwhile.
  postponeReplacement(() => holdEventsUntil(load()));
  useLayoutEffect(() => void load().then(redraw, giveUp), []);
  return null;
}

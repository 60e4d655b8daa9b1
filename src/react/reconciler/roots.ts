/**
 * Trees: starting one in an element or between two comments, and taking it through a render and a commit.
 * @module
 */
import "../semantics.ts";
import { draftOf } from "./children.ts";
import { commitRoot } from "./commit.ts";
import { currentDraft } from "./current.ts";
import { unmount } from "./effects.ts";
import { reportCaught } from "./errors.ts";
import { extensions } from "./extensions.ts";
import { ALWAYS, type Fiber, type Lanes, type Props, type Root, type Scope, URGENT } from "./fiber.ts";
import { useHook } from "./hooks.ts";
import { hydrateOrReplace } from "./hydrate.ts";
import { rollBack, visit } from "./render.ts";
import { flushEffects, flushPrompt, requestTask, resume, timing, withTiming } from "./scheduler.ts";
import { advance, createState, type State } from "./state.ts";

/** Where a tree lives: in an element, or between two comments. */
export type Place = Element | [start: ChildNode, end: ChildNode];

/** A tree, as its owner sees it. */
export interface Tree {
  top: Fiber;
  /** Queues what it is to show. */
  update(element: unknown): void;
  /** Shows that now. */
  show(element: unknown): void;
  /** Unmounts everything, and leaves the DOM. */
  abandon(): void;
}

let trees = 0;

/** An empty scope for a render of these lanes. */
export function scopeFor(lanes: Lanes): Scope {
  const blockers: Scope["blockers"] = [];
  return { lanes: lanes | ALWAYS, contexts: new Map(), waits: blockers, blockers, undo: [] };
}

function work(root: Root, lane: Lanes, isPrompt?: boolean): void {
  flushEffects();
  const { top } = root;
  const scope = scopeFor(lane);
  const draft = { ...draftOf(top), props: top.props ?? {} };
  withTiming({ lane: URGENT, isBusy: true, isPrompt: true }, () => {
    // An update that is made during a render belongs to it.
    withTiming({ lane: lane & -lane }, () => visit(draft, scope));
    if (!scope.blockers.length) {
      // What another update was waiting for may be gone now.
      root.blocked = 0;
      return commitRoot(draft);
    }
    // Nothing may show a fallback, so the screen stays as it is.
    rollBack(scope, 0);
    root.blocked |= lane;
    const retry = () => resume(root);
    for (const blocker of new Set(scope.blockers)) blocker.then(retry, retry);
  });
  if (isPrompt) flushEffects();
  else requestTask();
}

/** Starts a tree. One that hydrates takes over the HTML in its place, and any other replaces it. */
export function createTree(place: Place, hydrates: boolean, options: Props = {}): Tree {
  const range = Array.isArray(place) ? place : undefined;
  const root = { blocked: 0, events: new Set(), portals: new Set(), options } as Root;
  root.work = (lane, isPrompt) => work(root, lane, isPrompt);
  const top: Fiber = root.top = {
    type: App,
    root,
    container: range ? range[0].parentNode as Element : place as Element,
    range,
    children: [],
    hooks: [],
    index: 0,
    lanes: 0,
    below: 0,
    isContainer: true,
    isDormant: hydrates,
    catches: true,
    ids: [(options.identifierPrefix ?? "") + (hydrates ? "P0" : `R${trees++}`), 0],
    descend: hydrateOrReplace,
  };
  const first = createState(top, null);

  // An error that no boundary catches empties the tree.
  function App(): unknown {
    const draft = currentDraft();
    reportCaught(draft, options.onUncaughtError ?? ((error) => reportError(error)));
    if (!hydrates && !top.props) draft.replacesHtml = true;
    return useHook<State>((earlier) => {
      const state = advance(earlier ?? first, (_, element) => element);
      return draft.caught ? { ...state, value: null, base: null } : state;
    }).value;
  }

  if (__SKERRY__.dev) extensions.started?.(top);
  const update = first.queue.dispatch;
  function show(element: unknown): void {
    // Inside a render or an effect, a tree that is already up has to wait until that is over.
    const waits = timing.isBusy && !!top.props;
    withTiming({ lane: URGENT, isPrompt: waits, isBatched: true }, () => update(element));
    if (waits) return;
    root.work(URGENT);
    flushPrompt();
  }
  function abandon(): void {
    flushEffects();
    top.isGone = true;
    top.lanes = top.below = 0;
    for (const child of top.children) unmount(child, false);
    requestTask();
  }
  return { top, update, show, abandon };
}

/** The trees that `render` and `hydrate` have started. */
export const treeIn: WeakMap<object, Tree> = /* @__PURE__ */ new WeakMap();

/** Shows an element in a container, in the tree that is there or in a new one. */
export function render(element: unknown, container: Element, hydrates = false): void {
  if (!treeIn.has(container)) treeIn.set(container, createTree(container, hydrates));
  treeIn.get(container)!.show(element);
}

/** Shows an element on the HTML in a container. */
export function hydrate(element: unknown, container: Element): void {
  render(element, container, true);
}

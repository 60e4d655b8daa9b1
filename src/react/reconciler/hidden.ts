/**
 * Content that can be hidden and keep its state: that of a `Suspense` which waits, and of an `Activity`.
 * @module
 */
import { setStyle } from "../host/style.ts";
import { afterCommit, currentDraft } from "./current.ts";
import { detachRef, runCleanups } from "./effects.ts";
import {
  type Commit,
  type Draft,
  type Fiber,
  HIDDEN,
  type Lanes,
  LAYOUT,
  PASSIVE,
  type Props,
  type Scope,
} from "./fiber.ts";
import { descend, rollBack } from "./render.ts";
import { schedule } from "./scheduler.ts";
import { nodesOf } from "./tree.ts";

/** The props of `Hideable`. */
export interface HideableProps {
  children?: unknown;
  /** While it is hidden, the kinds of effect that are taken down. */
  hides?: number;
  /** Whether its old children stay as they are, with their updates put off. */
  isFrozen?: boolean;
}

interface Hidden extends Fiber {
  /** The lanes that were put off, all of which the render that shows it again has to include. */
  held?: Lanes;
  hides?: number;
}

/** Renders its children, shown or hidden. */
export function Hideable({ children }: Props): unknown {
  Object.assign(currentDraft().fiber, { descend: descendInto, commit: commitInto });
  return children;
}

function descendInto(draft: Draft, scope: Scope, output: unknown): void {
  const fiber: Hidden = draft.fiber;
  const { hides, isFrozen, children }: HideableProps = draft.props;
  const { below, held = 0 } = fiber;
  scope.undo.push(() => Object.assign(fiber, { held, below: fiber.below | below }));
  if (isFrozen || (hides && !(scope.lanes & HIDDEN))) {
    fiber.held = held | scope.lanes;
    fiber.below &= ~fiber.held;
    if (!isFrozen) afterCommit(draft, () => schedule(fiber, HIDDEN));
    return;
  }
  fiber.held = 0;
  // Nothing waits for what is hidden.
  const waits = hides ? [] : scope.waits;
  const reveals = scope.reveals || (!!fiber.hides && !hides);
  const before = scope.undo.length;
  descend(draft, { ...scope, lanes: scope.lanes | held, waits, reveals }, held ? children : output);
  if (!hides || !waits.length) return;
  rollBack(scope, before);
  draft.children = undefined;
  fiber.held = held | scope.lanes;
  fiber.below &= ~fiber.held;
  afterCommit(draft, () => Promise.race(waits).catch(() => {}).then(() => schedule(fiber, HIDDEN)));
}

function commitInto(
  { fiber, props }: Draft & { fiber: Hidden },
  outer: Commit,
  proceed: (inner: Commit) => void,
): void {
  const { hides = 0 }: HideableProps = props;
  const hid = fiber.hides ?? 0;
  fiber.hides = hides;
  if (hides && !hid) { for (const child of fiber.children) takeDown(child, hides); }
  proceed({ ...outer, muted: outer.muted | hides, revived: (outer.revived | hid) & ~hides });
  if (hides || hid) { for (const child of fiber.children) display(child, !hides); }
}

function takeDown(fiber: Fiber, kinds: number): void {
  detachRef(fiber);
  runCleanups(fiber, fiber.hooks, LAYOUT);
  if (kinds & PASSIVE) runCleanups(fiber, fiber.hooks, PASSIVE);
  for (const child of fiber.children) takeDown(child, kinds);
}

function display(fiber: Hidden, isShown: boolean, isCovered = false): void {
  const { node, props, type } = fiber;
  if (fiber.hides) return;
  if (!isCovered) {
    if (node && !type) node.data = isShown ? props!.text : "";
    else if (node || fiber.isDormant) {
      for (const { style } of nodesOf(fiber) as HTMLElement[]) {
        if (style && isShown) setStyle(style, "display", node && props!.style?.display);
        else style?.setProperty("display", "none", "important");
      }
    }
  }
  // An element hides what is inside it, but not what a portal there renders.
  for (const child of fiber.children) display(child, isShown, !fiber.isContainer && (isCovered || !!node));
}

/**
 * The second half of an update: makes the DOM what the drafts say, and runs refs and effects in React's order.
 * @module
 */
import { events, listenAt } from "../events/listen.ts";
import { keepFocus } from "../host/focus.ts";
import { finishNode, prepareNode } from "../host/nodes.ts";
import { rememberInput } from "../host/typed.ts";
import { detachRef, runCleanups, runEffects, unmount } from "./effects.ts";
import { attempt } from "./errors.ts";
import { extensions } from "./extensions.ts";
import { type Commit, type Draft, type Fiber, INSERTION, LAYOUT, PASSIVE } from "./fiber.ts";
import { attachRef } from "./hooks.ts";
import { effects } from "./scheduler.ts";
import { elementFor, nodeAfter, nodesFrom, nodesOf, removeNode } from "./tree.ts";

/** Commits a whole render. */
export function commitRoot(top: Draft): void {
  const commit: Commit = { layout: [], muted: 0, revived: 0 };
  const restoreFocus = keepFocus(top.fiber.container);
  // Moving and removing nodes causes focus events, which are not the visitor's doing.
  events.areMuted = true;
  runBefore(top);
  adoptChildren(top);
  commitDraft(top, commit);
  restoreFocus();
  events.areMuted = false;
  extensions.mutated?.();
  for (const run of commit.layout) run();
}

function runBefore({ fiber, children, before }: Draft): void {
  children?.forEach(runBefore);
  if (before) attempt(fiber, before);
}

// The whole tree takes its new shape first, so that a node is never placed by one that is about to go.
function adoptChildren({ fiber, children }: Draft): void {
  if (!children) return;
  fiber.children = children.map((child, position) => {
    adoptChildren(child);
    child.fiber.position = position;
    child.fiber.isMoving = child.isPlaced;
    return child.fiber;
  });
}

function commitDraft(draft: Draft, commit: Commit): void {
  const { fiber, props, hooks, ref } = draft;
  fiber.index = draft.index;
  if (!draft.scope) return;
  const { props: old, ref: oldRef, type } = fiber;
  const isHost = typeof type != "function";
  if (isHost && props != old) attempt(fiber, () => prepareNode(draft));
  if (isHost && !fiber.node) return;
  Object.assign(fiber, { props, ref, hooks, reads: draft.reads, value: draft.value });
  if (draft.effects) {
    fiber.isForced = false;
    fiber.failures?.splice(0, draft.caught?.length);
    if (!fiber.failures?.length) fiber.failures = undefined;
  }
  if (fiber.isContainer && !old) listenAt(fiber);
  if (fiber.commit) fiber.commit(draft, commit, (inner) => commitChildren(draft, inner));
  else commitChildren(draft, commit);

  const { layout, muted, revived } = commit;
  if (ref != oldRef) detachRef(fiber);
  if (isHost && props != old) attempt(fiber, () => finishNode(draft, old, layout));
  if (draft.effects?.length || revived) commitEffects(draft, commit);
  const target = fiber.node ?? fiber.instance;
  if (ref && target && (ref != oldRef || revived & LAYOUT) && !(muted & LAYOUT)) {
    layout.push(() => attempt(fiber, () => fiber.detachRef = attachRef(ref, target)));
  }
}

function commitEffects({ fiber, hooks, effects: due = [] }: Draft, { layout, muted, revived }: Commit): void {
  const toRun = (kind: number) => revived & kind ? new Set([...hooks, ...due]) : due;
  runCleanups(fiber, due, INSERTION);
  runEffects(fiber, due, INSERTION);
  runCleanups(fiber, due, LAYOUT);
  runCleanups(fiber, due, PASSIVE);
  // What is no hook, such as a retry, is not the app's, and runs in hidden content too.
  layout.push(() => runEffects(fiber, [...toRun(LAYOUT)].filter(({ kept }) => !(kept && muted & LAYOUT)), LAYOUT));
  if (!(muted & PASSIVE)) effects.push(() => runEffects(fiber, [...toRun(PASSIVE)], PASSIVE));
}

function htmlOf({ range, container }: Fiber): ChildNode[] {
  return nodesFrom(range ? range[0].nextSibling : container.firstChild, range?.[1]);
}

function commitChildren(draft: Draft, commit: Commit): void {
  const { fiber, children } = draft;
  if (!children) return;
  let restoreInput;
  if (draft.replacesHtml) {
    const html = htmlOf(fiber);
    restoreInput = rememberInput(html);
    html.forEach(removeNode);
  }
  fiber.isDormant = false;
  for (const child of draft.removed ?? []) unmount(child, true);

  // A run of children that move all go before the same node.
  let anchor: ChildNode | null | undefined;
  children.forEach((child, position) => {
    commitDraft(child, commit);
    if (!child.isPlaced) return anchor = undefined;
    if (anchor === undefined) anchor = nodeAfter(fiber, position + 1);
    const parent = elementFor(fiber);
    for (const node of nodesOf(child.fiber)) {
      // Another script may have taken the anchor away, as a translator does with texts.
      attempt(fiber, () => anchor?.parentNode == parent ? parent.insertBefore(node, anchor) : parent.appendChild(node));
    }
    child.fiber.isMoving = false;
  });
  restoreInput?.(htmlOf(fiber));
}

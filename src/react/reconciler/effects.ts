/**
 * Runs effects and their cleanups, and unmounts fibers.
 * @module
 */
import { attempt } from "./errors.ts";
import { extensions } from "./extensions.ts";
import { type Fiber, type Hook, INSERTION, LAYOUT, PASSIVE } from "./fiber.ts";
import { cleanups } from "./scheduler.ts";
import { fibers, nodesOf, removeNode } from "./tree.ts";

/** Runs the effects of one kind. As in React, one that throws keeps the rest of them from running. */
export function runEffects(fiber: Fiber, effects: Hook[], kind: number): void {
  attempt(fiber, () => {
    for (const { kind: own, run, kept } of effects) {
      if (own != kind) continue;
      const cleanup = run!();
      if (kept) kept.cleanup = cleanup;
    }
  });
}

/** Runs the cleanups of one kind, each at most once. Passive ones are queued. */
export function runCleanups(fiber: Fiber, effects: Hook[], kind: number): void {
  for (const { kind: own, kept } of effects) {
    const cleanup = own == kind && kept?.cleanup;
    if (typeof cleanup != "function") continue;
    kept!.cleanup = undefined;
    if (kind == PASSIVE) cleanups.push(() => attempt(fiber, cleanup as () => void));
    else attempt(fiber, cleanup as () => void);
  }
}

/** Takes back a fiber's ref, if it is set. */
export function detachRef(fiber: Fiber): void {
  const { detachRef } = fiber;
  fiber.detachRef = undefined;
  if (detachRef) attempt(fiber, detachRef);
}

/** Unmounts a fiber and its descendants, parents first. Without `removes`, an ancestor's node takes theirs along. */
export function unmount(fiber: Fiber, removes: boolean): void {
  const { node, hooks, isContainer } = fiber;
  fiber.isGone = true;
  extensions.unmounted?.(fiber);
  detachRef(fiber);
  for (const kind of [INSERTION, LAYOUT, PASSIVE]) runCleanups(fiber, hooks, kind);
  if (isContainer) fiber.root.portals.delete(fiber);
  for (const child of fiber.children) unmount(child, isContainer || (removes && !node));
  if (node) fibers.delete(node);
  if (fiber.isHoisted && !fiber.isShared) removeNode(node!);
  else if (removes && (node || fiber.range)) nodesOf(fiber).forEach(removeNode);
  fiber.children = [];
}

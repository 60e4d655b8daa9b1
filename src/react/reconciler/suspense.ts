/**
 * `Suspense` in a browser: shows its fallback while its content waits, and hydrates by itself.
 * @module
 */
import { Fragment, h } from "preact";
import type { PendingMarker } from "../../shared/document/apply-part.ts";
import { claimRange, MISMATCH } from "./claim.ts";
import { afterCommit, currentDraft } from "./current.ts";
import { extensions } from "./extensions.ts";
import { ALWAYS, DEFERRED, type Draft, type Fiber, LAYOUT, type Scope, TRANSITIONS, UNCHANGED } from "./fiber.ts";
import { Hideable, type HideableProps } from "./hidden.ts";
import { takeId } from "./hooks.ts";
import { hydrateOutput, retryAfter } from "./hydrate.ts";
import { navigate } from "./navigation.ts";
import { descend, rollBack } from "./render.ts";
import { schedule } from "./scheduler.ts";

const content = (props: HideableProps) => h(Hideable as never, props);

/** Makes the component that is rendering a boundary. Its props are those of `Suspense`. */
export function useSuspense(): null {
  const { fiber, scope } = currentDraft();
  if (!fiber.descend) {
    fiber.descend = descendInto;
    fiber.ids = [takeId(fiber), 0];
    fiber.range = scope!.cursor && claimRange(scope!.cursor, /^\$s$/);
    if (scope!.cursor && !fiber.range) throw MISMATCH;
    fiber.isWaiting = false;
    extensions.navigate = navigate;
    fiber.isDormant = !!fiber.range;
  }
  return null;
}

function descendInto(draft: Draft, outer: Scope, output: unknown): void {
  const { fiber, props: { children, fallback } } = draft;
  const shown = [content({ children })];
  if (fiber.isDormant) {
    if (output !== UNCHANGED) awaitPart(draft);
    if (!draft.replacesHtml && hydrateOutput(draft, outer, output === UNCHANGED ? output : shown)) return;
  }
  const scope = { ...outer, cursor: undefined };
  if (output === UNCHANGED && !needsRetry(fiber, scope)) {
    if (fiber.isWaiting) return descend(draft, { ...scope, isInFallback: true }, output);
    if (!(fiber.below & scope.lanes || scope.reveals)) return descend(draft, scope, output);
  }

  const waits: Scope["waits"] = [];
  const before = scope.undo.length;
  const { isWaiting, below } = fiber;
  scope.undo.push(() => Object.assign(fiber, { isWaiting, below: fiber.below | below }));
  let hasLagged = false;
  descend(draft, { ...scope, waits, onLag: () => hasLagged = true }, shown);
  fiber.isWaiting = waits.length > 0;
  if (!waits.length) return;
  // A transition never takes away content that is on screen.
  const isOnScreen = fiber.props && !isWaiting && !fiber.isDormant && !scope.reveals && !scope.isInFallback;
  if (isOnScreen && scope.lanes & (TRANSITIONS | DEFERRED)) return void scope.blockers.push(...waits);
  rollBack(scope, before + 1);
  descend(draft, scope, [content({ hides: LAYOUT, isFrozen: true }), h(Fragment, null, fallback)]);
  afterCommit(draft, () => {
    retryAfter(fiber, waits);
    // What waits may be only the old value, so the new one is tried without it.
    if (!hasLagged) return;
    fiber.isForced = true;
    schedule(fiber, DEFERRED);
  });
}

/** Whether something has happened to the content of a boundary that waits. */
function needsRetry({ isWaiting, below, children }: Fiber, { lanes }: Scope): boolean {
  return !!isWaiting && !!(below & ALWAYS || children[0].below & lanes);
}

/** While the server's fallback stands where the content will be, there is nothing to hydrate. */
function awaitPart(draft: Draft): void {
  const marker = draft.fiber.range![0].nextSibling as PendingMarker;
  if (!marker.id?.startsWith("part-")) return;
  if (marker.hasAttribute("data-failed")) draft.replacesHtml = true;
  else {
    draft.staysDormant = true;
    afterCommit(draft, () => retryAfter(draft.fiber, [marker.arrival ??= new Promise((wake) => marker.wake = wake)]));
  }
}

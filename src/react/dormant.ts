/**
 * Components that leave the server's HTML standing, and hydrate it later.
 *
 * The server puts `<!--$s{...}-->` and `<!--/$s-->` around the HTML of such a component. So that `useId` does not depend
 * on the order in which they wake, it also takes `const ids = scope.ids.branch()`, renders the content under
 * `withIds(scope, ids)`, and writes `ids` into the JSON under that name.
 *
 * A dormant component is mounted like any other, and renders again for the usual reasons. The first time that it returns
 * children, they hydrate against the range. If they wait for a promise, it stays dormant and tries again by itself, with
 * no fallback. If they do not match, that range alone is rendered afresh, and keeps what the visitor entered. If its
 * props or a context above it have changed since its first render, attributes are brought up to date as well.
 * @module
 */
import type { Context } from "preact";
import { claimRange } from "./reconciler/claim.ts";
import { currentDraft, LEGACY } from "./reconciler/current.ts";
import { takeId } from "./reconciler/hooks.ts";
import { hydrateOrReplace } from "./reconciler/hydrate.ts";
import { pathFrom } from "./reconciler/tree.ts";

/**
 * The comment that opens this component's HTML, if it is being hydrated or is still dormant. The first component that
 * asks gets the comment, so one that the server did not mark must not ask.
 */
export function dormantMarker(): Comment | undefined {
  const { fiber, scope } = currentDraft();
  const cursor = scope!.cursor;
  if (cursor && !fiber.range && (fiber.range = claimRange(cursor, /^\$s\{/))) {
    const { ids } = JSON.parse(fiber.range[0].nodeValue!.slice("$s".length));
    fiber.isDormant = true;
    fiber.descend = (draft, inner, output) => {
      // Set here, so that the ids of the component itself are among its parent's.
      fiber.ids ??= [ids ?? takeId(fiber), 0];
      hydrateOrReplace(draft, inner, output);
    };
  }
  return fiber.isDormant ? fiber.range![0] as Comment : undefined;
}

/** What a component that has a marker returns in order to leave its HTML as it is: `return stayDormant()`. */
export function stayDormant(): null {
  currentDraft().staysDormant = true;
  return null;
}

/**
 * The nearest provider of each context above the component that is rendering. They come in the order in which each
 * context was first provided, from the outside in. It subscribes to none: `useContext` does that, in any number and order.
 */
export function providersInScope(): { context: Context<unknown>; value: unknown }[] {
  return [...currentDraft().scope!.contexts].filter(([context]) => context != LEGACY)
    .map(([context, value]) => ({ context: context as Context<unknown>, value }));
}

/**
 * If this render is to replace the server's HTML, leaves that HTML up until `wait()` has settled, and then starts again.
 * Any other render goes on, and the result is false.
 */
export function postponeReplacement(wait: () => PromiseLike<unknown>): boolean {
  const { fiber, scope } = currentDraft();
  return pathFrom(fiber).some(({ isDormant }) => isDormant) && !!scope!.blockers.push(wait());
}

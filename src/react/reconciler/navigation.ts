/**
 * A navigation as a transition: while the next page waits for something, the last one stays on screen and alive.
 * @module
 */
import { extensions } from "./extensions.ts";
import { NAVIGATION, URGENT } from "./fiber.ts";
import type { Tree } from "./roots.ts";
import { flushPrompt, withTiming } from "./scheduler.ts";

/** The navigations that wait, and what the last of them wants done once its page is in the DOM. */
const arrivals: (() => void)[] = [];
let mutated: (() => void) | undefined;

/** Shows an element now, or else returns a promise that it, or one that overtakes it, is on screen. */
export function navigate({ top, update }: Tree, element: unknown): Promise<void> | undefined {
  mutated = extensions.mutated ?? mutated;
  extensions.mutated = undefined;
  top.commit = (_, commit, proceed) => {
    proceed(commit);
    if (top.lanes & NAVIGATION) return;
    if (mutated) commit.layout.unshift(mutated);
    top.commit = mutated = undefined;
    for (const arrive of arrivals.splice(0)) arrive();
  };
  withTiming({ lane: NAVIGATION, isBatched: true }, () => update(element));
  // What the router's listeners have set, such as a progress bar, does not wait with the page.
  for (const lane of [URGENT, NAVIGATION]) {
    top.root.work(lane);
    flushPrompt();
  }
  if (top.lanes & NAVIGATION) return new Promise((arrive) => arrivals.push(arrive));
}

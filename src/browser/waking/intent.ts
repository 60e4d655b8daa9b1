/**
 * Wakes what a visitor reaches for. Events that come before its code are held, and then replayed once and in order.
 * @module
 */
import { events } from "../../react/events/listen.ts";
import { giveUp } from "./code.ts";
import { type Held, hold } from "./hold.ts";

/** Anything whose handlers are not there yet. */
export interface Wakeable {
  wake(target?: Node): Promise<unknown>;
}

const HELD = ("pointerdown pointerup pointercancel mousedown mouseup touchstart touchend touchcancel click dblclick " +
  "auxclick contextmenu focus blur focusin focusout keydown keypress keyup beforeinput input change compositionstart " +
  "compositionend submit reset").split(" ");

/** By each of their outermost elements. */
export const sleepers: WeakMap<Node, Wakeable> = new WeakMap();

let queue: Held[] | undefined;
let isReplaying = false;
let hovered: Element | undefined;

/** Starts listening. It comes before the listeners of the page's own tree. */
export function listenForIntent(): void {
  for (const type of HELD) addEventListener(type, onEvent, { capture: true, passive: type.startsWith("touch") });
  addEventListener("pointerover", ({ target }) => {
    const [top, sleeper] = sleeperAround(hovered = target as Element) ?? [];
    if (!sleeper) return;
    Promise.all([import("./replay.ts"), sleeper.wake(hovered)])
      .then(([{ replayHover }]) => hovered == target && replayHover(hovered!, top!), () => {});
  }, true);
}

/** Only the outermost has been rendered, and can be found. */
function sleeperAround(target: Node | null): [top: Element, sleeper: Wakeable] | undefined {
  for (let node = target; node; node = node.parentNode) {
    if (sleepers.has(node)) return [node as Element, sleepers.get(node)!];
  }
}

/** The node that has to be awake for an event, if it is not. A form's handler counts on all of its fields. */
function asleepFor({ type, target }: Event): Node | undefined {
  const fields = type == "submit" ? (target as HTMLFormElement).querySelectorAll("[name]") : [];
  return [target as Node, ...fields].find(sleeperAround);
}

function onEvent(event: Event): void {
  if (isReplaying || !(event.target instanceof Element) || !(queue || asleepFor(event))) return;
  const isFirst = !queue;
  (queue ??= []).push(hold(event));
  if (isFirst) drain(queue);
}

async function wakeFor(held: Held[], from = 0): Promise<void> {
  for (let node; (node = held.slice(from).map(({ event }) => asleepFor(event)).find(Boolean));) {
    await sleeperAround(node)![1].wake(node);
  }
}

async function drain(held: Held[]): Promise<void> {
  events.areHeld = true;
  try {
    const [{ replayFirst }] = await Promise.all([import("./replay.ts"), wakeFor(held)]);
    for (let at = 0; at < held.length; at++) {
      // Replaying takes typed text out of its field for a moment, so nothing may be left to wait for.
      await wakeFor(held, at);
      isReplaying = true;
      replayFirst(held.slice(at));
      isReplaying = false;
    }
  } catch (error) {
    // A link needs no code of ours.
    const click = held.findLast(({ event }) => event.type == "click");
    const link = (click?.event.target as Element | undefined)?.closest<HTMLAnchorElement>("a[href]");
    if (link) location.assign(link.href);
    else giveUp(error, true);
  } finally {
    queue = undefined;
    events.areHeld = isReplaying = false;
  }
}

/**
 * Listens where React does, at the containers of roots and portals, and takes each event to its handlers. A kind of event
 * is listened for from the first time that a handler needs it.
 * @module
 */
import type { Field } from "../host/values.ts";
import { extensions } from "../reconciler/extensions.ts";
import { type Fiber, type Props, type Root, URGENT } from "../reconciler/fiber.ts";
import { flushIfEager, withTiming } from "../reconciler/scheduler.ts";
import { fibers, pathFrom } from "../reconciler/tree.ts";
import { isChange, restoreField } from "./change.ts";
import { bothPhases, handlersOf, queueHandlers, runQueued } from "./synthetic.ts";

const RENAMED: Record<string, string> = { focus: "focusin", blur: "focusout", doubleclick: "dblclick" };
/** These are heard only if they bubble. Others, such as `load` and `play`, never do, and travel up the tree even so. */
const SHOULD_BUBBLE = /click|^(change|drag|drop|focus|input|key|mouse|pointer|reset|submit|touch)/;
/** A handler that could cancel these would hold up scrolling. */
const PASSIVE = /^(touchstart|touchmove|wheel)$/;

/** Whether handlers are kept from hearing anything, and whether a visitor's events are waiting to be replayed. */
export const events: { areMuted?: boolean; areHeld?: boolean } = {};

/** For each of the DOM's events, the props that hear it as it is. */
const names = new Map<string, Set<string>>();
/** For each prop, the events that it needs, with spaces between them. */
const sources: Record<string, string | undefined> = { onChange: "change click input" };
let changed: Field[] | undefined;

/** Adds props whose events are worked out from others. */
export function learnSources(more: Record<string, string>): void {
  Object.assign(sources, more);
}

function typeFor(name: string): string {
  const plain = name.slice("on".length).toLowerCase();
  const type = RENAMED[plain] ?? plain;
  names.set(type, (names.get(type) ?? new Set<string>()).add(name));
  return type;
}

/** Has a tree listen for what a handler prop needs. */
export function listenFor(root: Root, prop: string): void {
  const name = prop.endsWith("PointerCapture") ? prop : prop.replace(/Capture$/, "");
  for (const type of (sources[name] ??= typeFor(name)).split(" ")) {
    if (root.events.has(type)) continue;
    root.events.add(type);
    for (const { container } of root.portals) addListeners(container, type);
  }
}

/** Has a new portal, or the top of a tree, listen for all that its tree does. */
export function listenAt(fiber: Fiber): void {
  fiber.root.portals.add(fiber);
  for (const type of fiber.root.events) addListeners(fiber.container, type);
}

function listenerFor(container: Element): Node {
  return __SKERRY__.traits.listensAtDocument ? container.ownerDocument : container;
}

// The listeners are the same functions every time, so a container that two trees share gets them once.
function addListeners(container: Element, type: string): void {
  const passive = PASSIVE.test(type);
  const listener = listenerFor(container);
  listener.addEventListener(type, onCapture, { passive, capture: true });
  listener.addEventListener(type, onBubble, { passive });
}

function onCapture(event: Event): void {
  dispatch(event, true);
}

function onBubble(event: Event): void {
  if (event.bubbles) dispatch(event, false);
}

/** Runs handlers. When the outermost are done, the controlled fields that changed show their props again. */
export function handling(run: () => void): void {
  if (events.areMuted) return;
  const outer = changed;
  const fields = changed ??= [];
  try {
    withTiming({ lane: URGENT, isPrompt: undefined, isBatched: true }, () => {
      run();
      runQueued();
    });
  } finally {
    changed = outer;
    if (!outer) fields.forEach(restoreField);
    flushIfEager();
  }
}

// One tree may lie inside another. Each hears the event once, at the container that is nearest to its part of it.
function dispatch(event: Event, isCapturing: boolean): void {
  const seen = new Set<Root>();
  for (const node of event.composedPath()) {
    if (node == event.currentTarget) break;
    const fiber = fibers.get(node);
    if (!fiber || seen.has(fiber.root)) continue;
    seen.add(fiber.root);
    if (listenerFor(fiber.container) == event.currentTarget) handling(() => deliver(event, fiber, isCapturing));
  }
}

function deliver(event: Event & Props, target: Fiber, isCapturing: boolean): void {
  const { type } = event;
  const path = pathFrom(target);
  for (const name of names.get(type) ?? []) {
    const own = { type: name == "onFocus" ? "focus" : name == "onBlur" ? "blur" : type };
    if (type.startsWith("key")) Object.assign(own, extensions.keyFields?.(event));
    if (!isCapturing) {
      queueHandlers(handlersOf(path, name), event, own);
      continue;
    }
    queueHandlers(handlersOf(path, `${name}Capture`).reverse(), event, own);
    runQueued();
    if (!event.bubbles && !SHOULD_BUBBLE.test(type) && !event.cancelBubble && target.node == event.target) {
      queueHandlers(handlersOf(type.startsWith("scroll") ? [target] : path, name), event, own);
    }
  }
  if (isCapturing) return;
  if (isChange(event, target)) {
    changed!.push(target.node as Element as Field);
    queueHandlers(bothPhases(path, "onChange"), event, { type: "change", target: target.node });
  }
  extensions.afterEvent?.(event, target);
}

/** Calls `onChange` for a field that changed with nobody listening. */
export function tellChange(field: Field): void {
  const fiber = fibers.get(field);
  if (fiber) {
    handling(() =>
      withTiming({ isPrompt: true }, () => {
        deliver(new Event("change"), fiber, false);
        runQueued();
      })
    );
  }
}

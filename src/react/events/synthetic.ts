/**
 * React's events: plain objects, which libraries spread and assign to, and which travel through the component tree.
 * @module
 */
import type { Fiber, Props } from "../reconciler/fiber.ts";

/** Reading these would make the browser lay the page out. */
const NOT_COPIED = /^([A-Z]|offset|layer|cancelBubble|returnValue)/;
const NOT_WHEN_DISABLED = /^on((Double)?Click|Mouse(Down|Move|Up|Enter))/;

/** A handler with its element. */
export type Handler = [call: (event: Props) => void, element: Element];

/** The handlers of one name among these fibers. */
export function handlersOf(path: Fiber[], name: string): Handler[] {
  return path.flatMap(({ type, props, node }): Handler[] => {
    const isOff = props!.disabled && /^(button|input|select|textarea)$/.test(type as string) &&
      NOT_WHEN_DISABLED.test(name);
    return node && typeof props![name] == "function" && !isOff ? [[props![name], node]] : [];
  });
}

/** The handlers of both phases, in the order in which they run. */
export function bothPhases(path: Fiber[], name: string): Handler[] {
  return [...handlersOf(path, `${name}Capture`).reverse(), ...handlersOf(path, name)];
}

/** What is to follow from the DOM's current event. React makes all its own events before it calls any handler. */
export const queued: (() => void)[] = [];

/** Calls the handlers that have been queued. */
export function runQueued(): void {
  for (const run of queued.splice(0)) run();
}

/** Makes an event for some handlers, which get it until one of them stops it. `own` replaces fields of the DOM's event. */
export function queueHandlers(handlers: Handler[], native: Event & Props, own?: Props): void {
  if (!handlers.length) return;
  let isStopped = false;
  // Whatever else the DOM's event has can be reached too.
  const event: Props = Object.create(
    new Proxy({}, {
      get: (plain, name: string) =>
        name in plain
          ? Reflect.get(plain, name)
          : typeof native[name] == "function"
          ? native[name].bind(native)
          : native[name],
    }),
  );
  for (const name in native) {
    if (!NOT_COPIED.test(name) && typeof native[name] != "function") event[name] = native[name];
  }
  Object.assign(event, {
    nativeEvent: native,
    preventDefault(): void {
      event.defaultPrevented = true;
      native.preventDefault();
    },
    stopPropagation(): void {
      isStopped = true;
      native.stopPropagation();
    },
    stopImmediatePropagation(): void {
      isStopped = true;
      native.stopImmediatePropagation();
    },
    isDefaultPrevented: () => event.defaultPrevented,
    isPropagationStopped: () => isStopped,
    persist(): void {},
  }, own);
  queued.push(() => callHandlers(handlers, event));
}

function callHandlers(handlers: Handler[], event: Props): void {
  let previous;
  for (const [call, element] of handlers) {
    if (element != previous && event.isPropagationStopped()) break;
    event.currentTarget = previous = element;
    try {
      call(event);
    } catch (error) {
      reportError(error);
    }
  }
  event.currentTarget = null;
}

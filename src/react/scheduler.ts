/**
 * When renders and effects run in the browser. React renders once all handlers of an event have run, and then runs
 * the effects at once. Left alone, Preact renders between two handlers, which resets a field before its `onChange` has
 * read it, and holds effects back for a frame, which is too late for libraries that move the focus.
 * @module
 */
import { options } from "./internals.ts";

let render: (() => void) | undefined;
const effects: (() => void)[] = [];

/** Renders what has changed, and runs the effects of that. */
export function settle(): void {
  render?.();
  effects.splice(0).forEach((run) => run());
}

/** Applies the updates that `change` makes before it returns. */
export function flushSync<T>(change?: () => T): T | undefined {
  const result = change?.();
  settle();
  render?.();
  return result;
}

/** Takes over Preact's timing. */
export function installScheduler(): void {
  const { __c: commit } = options;
  const { port1, port2 } = new MessageChannel();
  const flush = port1.onmessage = () => render?.();
  // What a layout effect changes is rendered before the browser paints.
  options.__c = (...given) => {
    commit!(...given);
    queueMicrotask(flush);
  };
  options.requestAnimationFrame = (run) => {
    effects.push(run);
    setTimeout(settle);
  };
  options.debounceRendering = (run) => {
    const { event } = window;
    render = run;
    // From version 18, React waits for the next task, so that updates along a chain of promises render as one.
    if (!event?.bubbles) return __SKERRY__.traits.rendersEagerly ? queueMicrotask(run) : port2.postMessage(0);
    // A click on a checkbox is followed by an input event, at whose end fields are settled anyway.
    if (!/check|radio/.test((event.target as HTMLInputElement).type)) {
      addEventListener(event.type, () => queueMicrotask(settle), { once: true });
    }
    // For an event that is stopped on its way to the window.
    setTimeout(settle);
  };
}

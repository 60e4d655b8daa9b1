/**
 * React's events are plain objects, which libraries such as React Aria spread and assign to. A DOM event keeps its
 * fields on its prototype, read-only.
 * @module
 */
import { options } from "../internals.ts";

const FIELDS = "type target currentTarget relatedTarget timeStamp defaultPrevented detail key code keyCode which " +
  "repeat altKey ctrlKey metaKey shiftKey button buttons clientX clientY pageX pageY pointerId pointerType";

/** Gives each event that reaches a handler its common fields as its own. */
export function installEventFields(): void {
  const { event: previous } = options;
  const names = FIELDS.split(" ");
  options.event = (event) => {
    for (const name of names) {
      if (!(name in event) || Object.hasOwn(event, name)) continue;
      Object.defineProperty(event, name, {
        configurable: true,
        enumerable: true,
        get: () => Reflect.get(Object.getPrototypeOf(event), name, event),
        set(value) {
          Object.defineProperty(this, name, { value, configurable: true, enumerable: true, writable: true });
        },
      });
    }
    return previous?.(event) ?? event;
  };
}

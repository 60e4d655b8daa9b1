/**
 * Holds one event back, with what it takes to replay it.
 * @module
 */

type Field = HTMLInputElement;

/** An event that nothing has seen yet. */
export interface Held {
  event: Event;
  /** The last key or `beforeinput` that led to it. Had a handler prevented that, this would not have happened. */
  cause?: Held;
  wasPrevented?: boolean;
  /** Typing is not held back, so this says what it did to its field. */
  edit?: { before: string; after: string; caret: number | null; isUndone?: boolean };
}

/** These do nothing until they are replayed, which does it all: follows a link, ticks a box, submits. */
const PUT_OFF = /^(click|submit|reset)$/;
const CAUSES = /^(key(down|press)|beforeinput)$/;
const CAUSED = /^(keypress|beforeinput|input|click|submit)$/;

const values = new WeakMap<Element, string>();
let cause: Held | undefined;

/** Keeps the event from every listener. */
export function hold(event: Event): Held {
  const { type } = event;
  const field = event.target as Field;
  event.stopImmediatePropagation();
  if (PUT_OFF.test(type)) event.preventDefault();
  const held: Held = { event, cause: CAUSED.test(type) ? cause : undefined };
  if (CAUSES.test(type)) cause = held;
  else if (type != "click") cause = undefined;

  if (type == "input" && hasOneValue(field)) {
    held.edit = {
      before: values.get(field) ?? field.defaultValue ?? "",
      after: field.value,
      caret: field.selectionEnd,
    };
  }
  if (hasOneValue(field)) values.set(field, field.value);
  return held;
}

function hasOneValue(field: Field): boolean {
  return /^(input|select|textarea)$/.test(field.localName) &&
    !/^(checkbox|radio|file|select-multiple)$/.test(field.type);
}

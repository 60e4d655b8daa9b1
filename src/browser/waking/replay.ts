/**
 * Makes held events happen again, as if the handlers had been there. It loads when a visitor outruns a boundary's code.
 * @module
 */
import { flushSync } from "../../react/reconciler/scheduler.ts";
import type { Held } from "./hold.ts";

type Field = HTMLInputElement;

/** Takes the typing of these events out of their fields, so that each handler sees the text as it was at its time. */
function rewindFields(rest: Held[]): void {
  for (const { event, edit } of [...rest].reverse()) {
    if (!edit || edit.isUndone) continue;
    const field = event.target as Field;
    edit.isUndone = true;
    // If it is not, a render has since given the field a value of its own.
    if (field.value == edit.after) field.value = edit.before;
  }
}

/** Dispatches a copy of the first event, and renders what its handlers change. */
export function replayFirst(rest: Held[]): void {
  rewindFields(rest);
  const [held] = rest;
  const { event, edit } = held;
  const target = event.target as Field;
  held.wasPrevented = held.cause?.wasPrevented;
  if (held.wasPrevented || !target.isConnected) return;
  if (edit) redoEdit(target, edit);
  const copy = new (event.constructor as typeof Event)(event.type, event);
  flushSync(() => {
    // An event alone would not submit or reset anything.
    if (event.type == "submit") (target as unknown as HTMLFormElement).requestSubmit((event as SubmitEvent).submitter);
    else if (event.type == "reset") HTMLFormElement.prototype.reset.call(target);
    else held.wasPrevented = !target.dispatchEvent(copy);
  });
}

function redoEdit(field: Field, { before, after, caret }: NonNullable<Held["edit"]>): void {
  const now = field.value;
  let value = after;
  // A handler has changed the text, so the same keys go to the same place from its end.
  if (now != before && caret != null) {
    const tail = after.length - caret;
    let same = 0;
    while (same < caret && same < before.length - tail && before[same] == after[same]) same++;
    const end = Math.max(now.length - tail, 0);
    const start = Math.max(end - (before.length - tail - same), 0);
    value = now.slice(0, start) + after.slice(same, caret) + now.slice(end);
    caret = value.length - (now.length - end);
  }
  // The prototype's setter is what a visitor's typing looks like to code that tracks a field's value.
  Reflect.set(Object.getPrototypeOf(field), "value", value, field);
  if (caret != null) field.setSelectionRange(caret, caret);
}

/** Tells a boundary that has just woken that the pointer is over `target`, which is inside its element `top`. */
export function replayHover(target: Element, top: Element): void {
  const outside = top.parentElement;
  for (const [kind, Kind] of [["pointer", PointerEvent], ["mouse", MouseEvent]] as const) {
    const init = { bubbles: true, pointerType: "mouse" };
    outside?.dispatchEvent(new Kind(`${kind}out`, { ...init, relatedTarget: target }));
    target.dispatchEvent(new Kind(`${kind}over`, { ...init, relatedTarget: outside }));
    const entered: Element[] = [];
    for (let node: Element | null = target; node && node != outside; node = node.parentElement) entered.unshift(node);
    for (const node of entered) node.dispatchEvent(new Kind(`${kind}enter`, { ...init, bubbles: false }));
  }
}

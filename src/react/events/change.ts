/**
 * `onChange`, which React works out from several of the DOM's events, and what follows it in a controlled field.
 * @module
 */
import { showProps } from "../host/show.ts";
import { type Field, isCheckable, known, stateOf, untold } from "../host/values.ts";
import type { Fiber } from "../reconciler/fiber.ts";
import { flushPrompt } from "../reconciler/scheduler.ts";
import { fibers } from "../reconciler/tree.ts";

const NO_TEXT = /^(checkbox|radio|file|hidden|button|submit|reset|image)/;

/** Whether an element is a field that holds text. */
export function isTextField(node: Element): boolean {
  return /^(input|textarea)$/.test(node.localName) && !NO_TEXT.test((node as Field).type);
}

/** Whether an event tells of a value that the app has not heard of. */
export function isChange({ type }: Event, { node }: Fiber): boolean {
  const field = node as Element as Field;
  if (!known.has(field)) return type == "change" && field.localName.includes("-");
  const isChoice = !!field.options || field.type == "file";
  const isSource = untold.has(field) && type == "change" ||
    (isCheckable(field)
      ? type == "click"
      : type == "change"
      ? isChoice || isTextField(field)
      : type == "input" && !isChoice && isTextField(field));
  if (!isSource) return false;
  const before = known.get(field);
  known.set(field, stateOf(field));
  return untold.delete(field) || isChoice || before != stateOf(field);
}

/** Renders what handlers have changed, and makes a field and the rest of its group show their props again. */
export function restoreField(field: Field): void {
  flushPrompt();
  const radios = field.type == "radio" ? (field.getRootNode() as Element).querySelectorAll<Field>("[type=radio]") : [];
  for (const member of [field, ...[...radios].filter((other) => other != field && other.name == field.name)]) {
    const fiber = fibers.get(member);
    if (!fiber || !known.has(member)) continue;
    showProps(member, fiber.props!);
    known.set(member, stateOf(member));
  }
}

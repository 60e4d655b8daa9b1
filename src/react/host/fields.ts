/**
 * Inputs, text areas and selects, controlled or not.
 * @module
 */
import { events, listenFor, tellChange } from "../events/listen.ts";
import { extensions } from "../reconciler/extensions.ts";
import type { Cursor, Fiber, Props } from "../reconciler/fiber.ts";
import { showProps } from "./show.ts";
import { type Field, isEdited, trackValue, untold } from "./values.ts";

/** Whether a tag is a field. */
export function isField(tag: string): boolean {
  return tag == "input" || tag == "select" || tag == "textarea";
}

/** Has the app's `onChange` hear of a field in a moment, unless an event gets there first. */
export function tellLater(field: Field): void {
  untold.add(field);
  setTimeout(() => {
    if (!untold.has(field)) return;
    if (events.areHeld) tellLater(field);
    // Of a group of radio buttons, only the one that was chosen has an event.
    else if (field.type == "radio" && !field.checked) untold.delete(field);
    else tellChange(field);
  });
}

/** Gives a field its first value. The server's keeps what the visitor has entered. */
export function mountField({ node, props, root }: Fiber, cursor: Cursor | undefined): void {
  const field = node as Element as Field;
  const { value, defaultValue, checked, defaultChecked, children } = props!;
  const first = value ?? defaultValue;
  listenFor(root, "onChange");
  const writes = !cursor || cursor.isStale;
  if (cursor && isEdited(field)) tellLater(field);
  else if (field.options) {
    if (writes) extensions.showSelect?.(field, props!);
  } else if (field.localName == "textarea") {
    field.defaultValue = `${first ?? children ?? ""}`;
    // A field that has been assigned to no longer follows its default, which a render may change.
    if (field.defaultValue) field.value = field.defaultValue;
  } else {
    if (cursor && props!.type) field.setAttribute("type", props!.type);
    if (first != null) {
      if (writes && field.value != `${first}` && field.type != "file") field.value = first;
      field.defaultValue = first;
    }
    const isChecked = !!(checked ?? defaultChecked);
    field.checked = writes ? isChecked : field.checked;
    field.defaultChecked = isChecked;
  }
  trackValue(field);
}

/** Brings a field up to date with new props. */
export function updateField(field: Field, props: Props, old: Props): void {
  if (props.value !== old.value || props.checked !== old.checked) untold.delete(field);
  if (!untold.has(field)) showProps(field, props, old);
}

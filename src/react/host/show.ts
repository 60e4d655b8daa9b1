/**
 * Makes a field show what its props say.
 * @module
 */
import { extensions } from "../reconciler/extensions.ts";
import type { Props } from "../reconciler/fiber.ts";
import type { Field } from "./values.ts";

/** After a render, and after the visitor has changed a field, which a controlled one takes back. */
export function showProps(field: Field, props: Props, old: Props = props): void {
  const { value, defaultValue, checked, defaultChecked } = props;
  if (field.options) return extensions.showSelect?.(field, props, old);
  // Somebody who is typing 1.05 must not see "1.0" turned into "1".
  const isSame = field.value == (field.type == "number" && field.value ? value : `${value}`);
  if (value != null && !isSame && (field.type != "file" || !value)) field.value = value;
  if (field.localName == "textarea") {
    const text = `${defaultValue ?? value ?? ""}`;
    if (field.defaultValue != text) field.defaultValue = text;
    return;
  }
  const attribute = value == null ? defaultValue : isSame ? field.value : value;
  if (attribute == null) {
    if (old.defaultValue != null || /^(submit|reset)$/.test(field.type)) field.removeAttribute("value");
  } else if (field.defaultValue != `${attribute}`) field.defaultValue = attribute;
  if (checked != null) field.checked = !!checked;
  else if (defaultChecked != null) field.defaultChecked = !!defaultChecked;
}

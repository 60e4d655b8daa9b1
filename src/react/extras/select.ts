/**
 * The value of a `select`.
 * @module
 */
import type { Field } from "../host/values.ts";
import type { Props } from "../reconciler/fiber.ts";

/** Makes a select show what its props say. Without `old`, it is new. */
export function showSelect(field: Field, { value, defaultValue, multiple }: Props, old?: Props): void {
  if (value != null) selectOptions(field, value, false);
  else if (!old) selectOptions(field, defaultValue, true);
  else if (!multiple != !old.multiple) selectOptions(field, defaultValue ?? (multiple ? [] : ""), defaultValue != null);
}

/** Selects the options with a value, or with one of a list. With `isDefault`, a reset of the form returns to them. */
function selectOptions({ options, multiple }: Field, value: unknown, isDefault: boolean): void {
  if (value == null) return;
  const all = [...options!];
  const wanted = (multiple && typeof value == "object" ? [...value as unknown[]] : [value]).map(String);
  const matching = all.filter((option) => wanted.includes(option.value));
  const chosen = multiple ? matching : [matching[0] ?? all.find(({ disabled }) => !disabled)];
  for (const option of all) {
    const isChosen = chosen.includes(option);
    if (isChosen || multiple) option.selected = isChosen;
    if (isChosen && isDefault && matching.length) option.defaultSelected = true;
  }
}

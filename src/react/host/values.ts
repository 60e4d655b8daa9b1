/**
 * What is known about the value of each field, from which `onChange` learns whether there is anything to tell.
 * @module
 */

/** An `input`, a `textarea` or a `select`. */
export type Field = HTMLInputElement & { options?: HTMLOptionsCollection };

/** The value of each field that the app has set or been told of. */
export const known: WeakMap<Field, string> = /* @__PURE__ */ new WeakMap();

/** The fields that the visitor changed before the app was listening. Nothing may overwrite them until it is told. */
export const untold: WeakSet<Field> = /* @__PURE__ */ new WeakSet();

/** Whether a field is a checkbox or a radio button. */
export function isCheckable({ type }: Field): boolean {
  return type == "checkbox" || type == "radio";
}

/** What a field shows, as text. */
export function stateOf(field: Field): string {
  return `${
    field.options
      ? [...field.options].map(({ selected }) => selected)
      : isCheckable(field)
      ? field.checked
      : field.value
  }`;
}

/** Whether a field shows something else than its HTML says. */
export function isEdited(field: Field): boolean {
  // A range, for one, has a value of its own making, so a browser has to say what the HTML comes to.
  const form = document.createElement("form");
  const copy = form.appendChild(field.cloneNode(true) as Field);
  HTMLFormElement.prototype.reset.call(form);
  return stateOf(copy) != stateOf(field);
}

/** Follows what scripts assign to a field, since that is no change by the visitor. */
export function trackValue(field: Field): void {
  const name = isCheckable(field) ? "checked" : "value";
  const prototype = Object.getPrototypeOf(field);
  known.set(field, stateOf(field));
  if (field.options || Object.getOwnPropertyDescriptor(field, name)) return;
  Object.defineProperty(field, name, {
    configurable: true,
    get: () => Reflect.get(prototype, name, field),
    set(value): void {
      known.set(field, `${value}`);
      Reflect.set(prototype, name, value, field);
    },
  });
}

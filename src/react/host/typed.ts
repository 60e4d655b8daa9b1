/**
 * Carries what a visitor has entered from the server's HTML over to the fields that replace it.
 * @module
 */
import { tellLater } from "./fields.ts";
import { type Field, isCheckable, isEdited } from "./values.ts";

const FIELDS = "input,select,textarea";

function fieldsIn(nodes: ChildNode[]): Field[] {
  return nodes.flatMap((node) =>
    node instanceof Element ? node.matches(FIELDS) ? [node] : [...node.querySelectorAll(FIELDS)] : []
  ) as Field[];
}

/** Text must never reach another field than the one that it was typed into. */
function identityOf(field: Field): string {
  return [field.type, field.name || field.id || field.placeholder, isCheckable(field) && field.value].join();
}

/** Reads the fields among `html`. The result fills in their counterparts among the new nodes. */
export function rememberInput(html: ChildNode[]): (nodes: ChildNode[]) => void {
  const focused = document.activeElement;
  const old = fieldsIn(html).map((field) => [field, isEdited(field)] as const);
  return (nodes) => {
    const fields = fieldsIn(nodes);
    for (const [from, wasEdited] of old) {
      const at = fields.findIndex((field) => identityOf(field) == identityOf(from));
      if (at < 0) continue;
      const [to] = fields.splice(at, 1);
      // A radio button that has lost its mark says nothing. The one that has it does.
      if (wasEdited && (from.checked || from.type != "radio")) {
        if (to.options) {
          const chosen = [...from.options!].filter(({ selected }) => selected).map(({ value }) => value);
          for (const option of to.options) option.selected = chosen.includes(option.value);
        } else if (isCheckable(to)) to.checked = from.checked;
        else if (from.files) to.files = from.files;
        else to.value = from.value;
        tellLater(to);
      }
      if (from != focused) continue;
      to.focus({ preventScroll: true });
      if (from.selectionStart != null) to.setSelectionRange(from.selectionStart, from.selectionEnd);
    }
  };
}
